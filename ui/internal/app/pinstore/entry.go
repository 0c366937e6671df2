package pinstore

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
)

// key names a set of files in two ways, whatever their order.
type key struct{ content, place uint64 }

func keyOf(files []finding.File) (k key) {
	digest := func(text string) uint64 {
		sum := sha256.Sum256([]byte(text))
		return binary.BigEndian.Uint64(sum[:])
	}
	for _, file := range files {
		place := file.Path
		switch {
		case query.IsStream(place):
			place = file.SHA256
		case !strings.HasPrefix(place, query.SamplePrefix):
			place, _ = filepath.Abs(place)
		}
		k.content += digest(file.SHA256)
		k.place += digest(place)
	}
	return k
}

// keysOf is the key of all files, then of all but each one in turn, since any
// one of them may be the node table, and last of all but the two tables that may end the list.
func keysOf(files []finding.File) []key {
	all := keyOf(files)
	keys := []key{all}
	if len(files) == 1 {
		return keys
	}
	for i := range files {
		one := keyOf(files[i : i+1])
		keys = append(keys, key{all.content - one.content, all.place - one.place})
	}
	if len(files) > 2 {
		keys = append(keys, keyOf(files[:len(files)-2]))
	}
	return keys
}

func (k key) matches(other key) bool { return k.content == other.content || k.place == other.place }

// isTable reports whether a path is only an input's table of nodes or of subjects.
func isTable(in query.Input, path string) bool {
	if s := in.Sample(); s != nil && in.Flags.Get("nodes") == "" && len(s.Loading["nodes"]) > 0 {
		return path == in.Paths[0]+"/"+s.Loading["nodes"][0]
	}
	return slices.Contains(in.AllPaths(), path) && !slices.Contains(in.Paths, path)
}

// entry is one file of the store. Its name sorts by time.
type entry struct {
	key
	time    int64
	process int
	salt    uint32
}

const entryName = "%016x-%016x-%016x-%d-%08x.json"

func newEntry(k key) entry { return entry{k, time.Now().UnixNano(), os.Getpid(), rand.Uint32()} }

func (e entry) name() string {
	return fmt.Sprintf(entryName, e.time, e.content, e.place, e.process, e.salt)
}

func parseEntry(name string) (e entry, ours bool) {
	_, err := fmt.Sscanf(name, entryName, &e.time, &e.content, &e.place, &e.process, &e.salt)
	return e, err == nil && e.name() == name
}

// heldByAnother reports whether the process that wrote e is another that still
// runs. A reused number only means that the pins are offered once more.
func (e entry) heldByAnother() bool {
	if e.process == os.Getpid() || e.process <= 0 {
		return false
	}
	process, err := os.FindProcess(e.process)
	if err != nil {
		return false
	}
	defer func() { _ = process.Release() }()
	return !errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}

// follow points a pin's missing inputs at the open files with the same content.
func follow(f *finding.Finding, missing []string, open []finding.File) {
	for i, file := range f.Files {
		at := slices.IndexFunc(open, func(o finding.File) bool { return o.SHA256 == file.SHA256 })
		if at < 0 {
			continue
		}
		for _, paths := range [][]string{f.Input.Paths, f.Input.Flags["nodes"], f.Input.Flags["subjects"]} {
			for k, path := range paths {
				switch {
				case !slices.Contains(missing, path):
				case path == file.Path:
					paths[k] = open[at].Path
				case filepath.Clean(path) == filepath.Dir(file.Path):
					paths[k] = filepath.Dir(open[at].Path)
				}
			}
		}
		if slices.ContainsFunc(missing,
			func(path string) bool { return path == file.Path || filepath.Clean(path) == filepath.Dir(file.Path) }) {
			f.Files[i].Path = open[at].Path
		}
	}
}
