// Package safefile writes files so that a failure loses nothing and an input is
// never overwritten.
package safefile

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"chiaro/internal/parallel"
	"chiaro/internal/words"
)

// maxAttempts is how often Write begins anew because another program wrote the file meanwhile.
const maxAttempts = 5

var errOvertaken = errors.New("another program keeps writing it; choose another name")

// Write gives path what write produces, or leaves it as it was. It writes to a
// temporary name in the same folder, syncs and renames. A symbolic link stays a
// link, and an existing file keeps its mode. Devices and pipes are written in place.
//
// write may read the old file: if that changes meanwhile, write is called again.
// Once ctx ends, Write cleans up and returns without waiting for write, whose
// writer then fails.
func Write(ctx context.Context, path string, inputs []string, write func(io.Writer) error) error {
	if err := Check(path, inputs); err != nil {
		return err
	}
	if stream := standardStream(path); stream != nil {
		return explain(path, write(stream))
	}
	if !IsFile(path) {
		return explain(path, await(ctx, func() error { return inPlace(ctx, path, write) }))
	}
	err := errOvertaken
	for attempt := 0; attempt < maxAttempts && errors.Is(err, errOvertaken); attempt++ {
		err = replace(ctx, followLinks(path), write)
	}
	return explain(path, err)
}

// IsFile reports whether what is written to path stays there, as it does not in a device or a pipe.
func IsFile(path string) bool {
	info, err := os.Stat(path)
	return standardStream(path) == nil && (err != nil || info.Mode().IsRegular())
}

func await(ctx context.Context, work func() error) error {
	_, err := parallel.Await(ctx, func() (struct{}, error) { return struct{}{}, work() })
	return cmp.Or(ctx.Err(), err)
}

// Check returns the refusal that Write would begin with, or nil.
func Check(path string, inputs []string) error {
	if path == "" {
		return errors.New("the file has no name; give one, such as found.json")
	}
	name := words.Clean(path)
	old, err := os.Stat(path)
	switch {
	case err == nil && old.IsDir():
		return fmt.Errorf("%s is a folder; name a file in it", name)
	case err == nil && !old.Mode().IsRegular():
		return nil
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return explain(path, err)
	}
	folderName, _ := filepath.Split(followLinks(path))
	folder, err := os.Stat(folderName + ".")
	if err != nil {
		return fmt.Errorf("cannot write %s: there is no folder %s; create it, or choose another",
			name, words.Clean(filepath.Clean(folderName)))
	}
	for _, input := range inputs {
		info, err := os.Stat(input)
		if input == "-" {
			info, err = os.Stdin.Stat()
		}
		switch {
		case err != nil:
		case os.SameFile(info, folder):
			return fmt.Errorf("%s is in the input folder %s, where it would be read as data; choose another folder",
				name, words.Clean(input))
		case old != nil && (os.SameFile(info, old) || info.IsDir() && holds(input, old)):
			return fmt.Errorf("%s is an input, which is never overwritten; choose another name", name)
		}
	}
	if old != nil && old.Mode().Perm()&0o222 == 0 {
		return fmt.Errorf("%s is read-only; make it writable, or choose another name", name)
	}
	return nil
}

// holds reports whether an entry of folder is file, or a link to it.
func holds(folder string, file fs.FileInfo) bool {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if info, err := os.Stat(filepath.Join(folder, entry.Name())); err == nil && os.SameFile(info, file) {
			return true
		}
	}
	return false
}

// standardStream keeps /dev/stdout from replacing the file that the shell opened.
func standardStream(path string) *os.File {
	switch path {
	case "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1":
		return os.Stdout
	case "/dev/stderr", "/dev/fd/2", "/proc/self/fd/2":
		return os.Stderr
	}
	return nil
}

// followLinks is where path leads, even if nothing is there yet.
func followLinks(path string) string {
	const maxLinks = 40
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target // Join would fold a ".." that follows a link
		}
		path = target
	}
	return path
}

func inPlace(ctx context.Context, path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	defer context.AfterFunc(ctx, func() { file.Close() })()
	return write(file)
}

// version is what stands at path, or nil.
func version(path string) fs.FileInfo {
	info, _ := os.Stat(path)
	return info
}

func sameVersion(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == b
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}

func replace(ctx context.Context, path string, write func(io.Writer) error) error {
	old := version(path)
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	folder, _ := filepath.Split(path)
	temporary := folder + ".chiaro-" + rand.Text()[:10] + ".tmp"
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	defer file.Close()
	if old != nil {
		_ = file.Chmod(mode) // undoes the umask; some file systems have no modes
	}
	if err := await(ctx, func() error { return write(file) }); err != nil {
		return err
	}
	if err := await(ctx, file.Sync); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	if !sameVersion(old, version(path)) {
		return errOvertaken
	}
	if err := os.Rename(temporary, path); err != nil {
		return err
	}
	if entries, err := os.Open(folder + "."); err == nil {
		_ = entries.Sync() // makes the new name durable where folders can be synced
		entries.Close()
	}
	return nil
}

// explain restates a failure without the temporary name, and with a remedy.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	cause, system := errors.AsType[syscall.Errno](err)
	if !system {
		return fmt.Errorf("cannot write %s: %w", words.Clean(path), err)
	}
	remedy := "choose another place"
	switch {
	case cause == syscall.ENOSPC || cause == syscall.EDQUOT:
		remedy = "free some space, or choose another disk"
	case cause == syscall.EROFS || errors.Is(cause, fs.ErrPermission):
		remedy = "choose a folder that you may write to"
	case cause == syscall.ENAMETOOLONG:
		remedy = "choose a shorter name"
	}
	return fmt.Errorf("cannot write %s: %w; %s", words.Clean(path), cause, remedy)
}
