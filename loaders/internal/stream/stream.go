// Package stream turns the bytes of a file into text: it hashes them, unpacks
// them and decodes them, in one pass that never seeks.
package stream

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/bzip2"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
)

const (
	maxWrappers = 3
	headSize    = 64 << 10
)

// Stream is the content of a file, out of its wrappers.
type Stream struct {
	*bufio.Reader
	// Name is the file's name without the extensions of its wrappers.
	Name string
	// Wrappers lists them, such as "gzip", from the outside in.
	Wrappers []string
	// Workbook is set, in place of the reader, if the content is one.
	Workbook *zip.Reader

	stored *stored
	outer  *bufio.Reader // of the stored bytes
	closes []func()
}

// stored counts and hashes the bytes as they lie in the file.
type stored struct {
	ctx      context.Context
	from     io.Reader
	hash     hash.Hash
	size     int64
	progress func(bytes int)
}

func (s *stored) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := s.from.Read(p)
	s.hash.Write(p[:n])
	s.size += int64(n)
	s.progress(n)
	if errors.Is(err, io.EOF) {
		s.from = strings.NewReader("") // a terminal would wait for more
	}
	return n, err
}

// Open unpacks what from holds. progress is told of each run of stored bytes.
func Open(ctx context.Context, from io.Reader, name string, progress func(bytes int)) (*Stream, error) {
	s := &Stream{Name: name, stored: &stored{ctx: ctx, from: from, hash: sha256.New(), progress: progress}}
	s.Reader = bufio.NewReaderSize(s.stored, headSize)
	s.outer = s.Reader
	for s.Workbook == nil {
		head, err := s.Peek(16)
		if err != nil && !errors.Is(err, io.EOF) {
			return s, err
		}
		wrapper := wrapperOf(head)
		if wrapper == "" {
			break
		}
		if len(s.Wrappers) == maxWrappers {
			return s, fmt.Errorf("it is packed more than %d times over; unpack it first", maxWrappers)
		}
		if err := s.unwrap(wrapper); err != nil {
			return s, err
		}
	}
	return s, nil
}

func wrapperOf(head []byte) string {
	has := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case has("\x1f\x8b"):
		return "gzip"
	case has("\x28\xb5\x2f\xfd"), len(head) > 4 && head[0]&0xf0 == 0x50 && string(head[1:4]) == "\x2a\x4d\x18":
		return "zstd"
	case has("BZh") && len(head) >= 10 && (string(head[4:10]) == "1AY&SY" || head[4] == 0x17):
		return "bzip2"
	case has("PK\x03\x04"), has("PK\x05\x06"):
		return "zip"
	}
	return ""
}

func (s *Stream) unwrap(wrapper string) (err error) {
	switch extension := path.Ext(s.Name); strings.ToLower(extension) {
	case ".gz", ".gzip", ".zst", ".zstd", ".bz2", ".zip":
		s.Name = strings.TrimSuffix(s.Name, extension)
	}
	var inner io.Reader
	switch wrapper {
	case "gzip":
		inner, err = gzip.NewReader(s.Reader)
	case "bzip2":
		inner = bzip2.NewReader(s.Reader)
	case "zstd":
		var decoder *zstd.Decoder
		decoder, err = zstd.NewReader(s.Reader, zstd.WithDecoderConcurrency(1),
			zstd.WithDecoderMaxWindow(freeExpansion))
		if err == nil {
			inner = decoder
			s.closes = append(s.closes, decoder.Close)
		}
	case "zip":
		inner, err = s.unzip()
		if inner == nil {
			return err
		}
	}
	if err != nil {
		return damaged(wrapper, err)
	}
	s.Wrappers = append(s.Wrappers, wrapper)
	s.Reader = bufio.NewReaderSize(s.Unpacking(wrapper, inner), headSize)
	return nil
}

// unzip opens the only file of an archive, or sets s.Workbook.
func (s *Stream) unzip() (io.Reader, error) {
	content, err := memory.ReadAll(s.Reader)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, damaged("zip", err)
	}
	var only *zip.File
	var members []string
	if slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.UncompressedSize64 > uint64(s.Room()) }) {
		return nil, overgrown("zip")
	}
	for _, member := range archive.File {
		switch {
		case member.Name == "xl/workbook.xml" || strings.HasPrefix(member.Name, "xl/worksheets/"):
			s.Workbook = archive
			return nil, nil
		case member.Name == "mimetype":
			return nil, errors.New("it is an OpenDocument file; save it as .xlsx or .csv")
		case !member.FileInfo().IsDir() && !strings.HasPrefix(path.Base(member.Name), "."):
			only = member
			members = append(members, member.Name)
		}
	}
	if len(members) != 1 {
		return nil, fmt.Errorf("the archive holds %s, not one (%s); unpack it and give the file that you want",
			words.Plural(len(members), "file"), value.List(members))
	}
	if only.Flags&1 != 0 {
		return nil, errors.New("the archive has a password; unpack it first")
	}
	s.Name = path.Base(only.Name)
	inner, err := only.Open()
	if err != nil {
		return nil, damaged("zip", err)
	}
	return inner, nil
}

// Finish reads what is left, so that checksums are checked, and returns the
// SHA-256 of the stored bytes.
func (s *Stream) Finish() (string, error) {
	for _, rest := range []io.Reader{s.Reader, s.stored} {
		if _, err := io.Copy(io.Discard, rest); err != nil {
			return "", err
		}
	}
	return hex.EncodeToString(s.stored.hash.Sum(nil)), nil
}

// Close frees the decoders.
func (s *Stream) Close() {
	for _, free := range s.closes {
		free()
	}
}
