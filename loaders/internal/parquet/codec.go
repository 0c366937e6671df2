package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/s2"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"

	"chiaro/internal/memory"
)

const (
	maxBlockGrowth = 256 // beyond what snappy and LZ4 can achieve
	maxZstdWindow  = 128 << 20
)

// unpack expands a page to its declared size.
func unpack(codec int, packed []byte, size int) (data []byte, err error) {
	switch codec {
	case codecNone:
		return packed, nil
	case codecSnappy:
		data, err = unpackSnappy(packed, size)
	case codecLZ4, codecRawLZ4:
		data, err = unpackLZ4(packed, size)
	case codecBrotli:
		data, err = readUpTo(brotli.NewReader(bytes.NewReader(packed)), size)
	case codecGzip:
		data, err = unpackGzip(packed, size)
	case codecZstd:
		data, err = unpackZstd(packed, size)
	default:
		return nil, errors.New(
			"its Parquet compression is not supported; save it with snappy, zstd, gzip, brotli, lz4 or none")
	}
	if err != nil || len(data) != size {
		return nil, errDamaged
	}
	return data, nil
}

// readUpTo reads one byte more than size, if there is one.
func readUpTo(from io.Reader, size int) ([]byte, error) {
	return io.ReadAll(io.LimitReader(from, int64(size)+1))
}

func unpackSnappy(packed []byte, size int) ([]byte, error) {
	declared, err := s2.DecodedLen(packed)
	if err != nil || declared != size || size > maxBlockGrowth*len(packed) {
		return nil, errDamaged
	}
	return s2.Decode(memory.Make[byte](size), packed)
}

func unpackGzip(packed []byte, size int) ([]byte, error) {
	from, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return readUpTo(from, size)
}

func unpackZstd(packed []byte, size int) ([]byte, error) {
	from, err := zstd.NewReader(bytes.NewReader(packed), zstd.WithDecoderConcurrency(1),
		zstd.WithDecoderMaxWindow(maxZstdWindow))
	if err != nil {
		return nil, err
	}
	defer from.Close()
	return readUpTo(from, size)
}

// unpackLZ4 reads what writers have meant by LZ4: Hadoop's blocks, one bare block, or a frame.
func unpackLZ4(packed []byte, size int) ([]byte, error) {
	if size > maxBlockGrowth*len(packed) {
		return nil, errDamaged
	}
	if bytes.HasPrefix(packed, []byte("\x04\x22\x4d\x18")) {
		return readUpTo(lz4.NewReader(bytes.NewReader(packed)), size)
	}
	data := memory.Make[byte](size)
	if unpackHadoop(packed, data) {
		return data, nil
	}
	n, err := lz4.UncompressBlock(packed, data)
	return data[:n], err
}

// unpackHadoop fills data from blocks that each follow their unpacked and their packed size.
func unpackHadoop(packed, data []byte) (ok bool) {
	const prefix = 8
	for len(packed) >= prefix {
		size := int(binary.BigEndian.Uint32(packed))
		end := prefix + int(binary.BigEndian.Uint32(packed[prefix/2:]))
		if size > len(data) || end > len(packed) {
			return false
		}
		n, err := lz4.UncompressBlock(packed[prefix:end], data[:size])
		if err != nil || n != size {
			return false
		}
		packed, data = packed[end:], data[size:]
	}
	return len(packed) == 0 && len(data) == 0
}
