// Package pinstore keeps pins that were not exported in the user's state
// folder, so that they outlive a quit or a crash.
//
// Every save is a new file, a JSON export named after the inputs and the process
// that wrote it. No explorer writes to another's file, so none needs a lock.
package pinstore

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/safefile"
	"chiaro/ui/internal/app/saved"
)

// Store is one explorer's access to the kept pins. It is safe for concurrent use.
type Store struct {
	folder string // "" if the user has no home

	mutex  sync.Mutex
	own    []entry          // what this explorer holds
	lists  map[entry]string // the list of files that each of own was saved for
	loaded []entry          // what Load returned
}

// Open makes a store. It touches no file.
func Open() *Store { return &Store{folder: stateFolder(), lists: map[entry]string{}} }

func stateFolder() string {
	base := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(base) {
		var err error
		switch runtime.GOOS {
		case "windows":
			base, err = os.UserCacheDir() // %LocalAppData%
		case "darwin":
			base, err = os.UserConfigDir() // ~/Library/Application Support
		default:
			base, err = os.UserHomeDir()
			base = filepath.Join(base, ".local", "state")
		}
		if err != nil {
			return ""
		}
	}
	return filepath.Join(base, "chiaro", "pins")
}

// UnsavedError says that pins did not reach the disk. Other errors of a Store lose nothing.
type UnsavedError struct{ Cause error }

func (e UnsavedError) Error() string {
	return fmt.Sprintf("the pins could not be saved (%v); export them before you quit", e.Cause)
}

func (e UnsavedError) Unwrap() error { return e.Cause }

// Save durably replaces what this explorer holds for exactly these files, so
// pins from before a file was edited stay. Saving no pins removes it.
func (s *Store) Save(files []finding.File, pins []finding.Pin) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.save(files, pins)
}

func (s *Store) save(files []finding.File, pins []finding.Pin) (err error) {
	list := fmt.Sprintf("%q", files)
	var written entry
	if len(pins) > 0 {
		edgeFiles := slices.DeleteFunc(slices.Clone(files), func(f finding.File) bool {
			return isTable(pins[0].Input, f.Path)
		})
		written = newEntry(keyOf(edgeFiles))
		if err := s.write(written, pins); err != nil {
			return UnsavedError{err}
		}
		s.own = append(s.own, written)
		s.lists[written] = list
	}
	s.own, err = s.remove(s.own, func(e entry) bool { return e != written && s.lists[e] == list })
	return err
}

func (s *Store) write(e entry, pins []finding.Pin) error {
	if s.folder == "" {
		return errors.New("neither XDG_STATE_HOME nor a home folder is set")
	}
	if err := os.MkdirAll(s.folder, 0o700); err != nil {
		return err
	}
	return writePins(filepath.Join(s.folder, e.name()), pins)
}

// Rescue is for pins that the state folder refused, when the user can no longer
// be asked. It writes them to a temporary file, and returns an error that names it.
func Rescue(pins []finding.Pin, cause error) error {
	file, err := os.CreateTemp("", "chiaro-pins-*.json")
	if err == nil {
		file.Close()
		err = writePins(file.Name(), pins)
		if err == nil {
			return fmt.Errorf("the pins could not be saved as usual (%w); they are in %s, which chiaro opens",
				cause, file.Name())
		}
		_ = os.Remove(file.Name())
	}
	return fmt.Errorf("the pins are lost (%w); set XDG_STATE_HOME to a folder that you may write to", cause)
}

func writePins(path string, pins []finding.Pin) error {
	doc := finding.Document{Finding: pins[0].Finding, Pins: pins, Path: path}
	doc.Result.Patterns = nil
	// Nothing cancels this, since it may be the last chance.
	return safefile.Write(context.Background(), doc.Path, nil, func(w io.Writer) error { return saved.Write(w, doc) })
}

// remove deletes the files of the chosen entries, and returns the rest.
func (s *Store) remove(entries []entry, chosen func(entry) bool) (rest []entry, failure error) {
	for _, e := range entries {
		if !chosen(e) {
			rest = append(rest, e)
			continue
		}
		err := os.Remove(filepath.Join(s.folder, e.name()))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			rest = append(rest, e)
			failure = fmt.Errorf("old pins will be offered again (%w); delete that file", err)
		}
	}
	return rest, failure
}

// Load returns what other explorers left for the same edge files, oldest first.
// A file that cannot be read is kept and reported, along with the pins of the rest.
func (s *Store) Load(files []finding.File) (pins []finding.Pin, failure error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	listing, err := os.ReadDir(s.folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("kept pins cannot be read (%w); set XDG_STATE_HOME to a folder of yours", err)
	}
	keys := keysOf(files)
	seen := map[string]bool{}
	for _, item := range listing {
		e, ours := parseEntry(item.Name())
		if !ours || !slices.ContainsFunc(keys, e.matches) || slices.Contains(s.own, e) {
			continue
		}
		opened, err := saved.Open(filepath.Join(s.folder, item.Name()))
		if err != nil {
			if !errors.Is(err, fs.ErrNotExist) {
				failure = fmt.Errorf("some kept pins were left alone: %w", err)
			}
			continue
		}
		s.loaded = append(s.loaded, e)
		for _, pin := range opened.Document.Pins {
			follow(&pin.Finding, opened.Missing, files)
			if id := saved.Identity(pin); !seen[id] {
				seen[id] = true
				pins = append(pins, pin)
			}
		}
	}
	return pins, failure
}

// Adopt saves pins, then removes what Load returned for these inputs. What an
// explorer that is still running holds stays its own.
func (s *Store) Adopt(files []finding.File, pins []finding.Pin) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	err := s.save(files, pins)
	if err == nil {
		keys := keysOf(files)
		s.loaded, err = s.remove(s.loaded, func(e entry) bool {
			return slices.ContainsFunc(keys, e.matches) && !e.heldByAnother()
		})
	}
	return err
}
