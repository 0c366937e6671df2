package saved

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
)

// directoryHint is the working directory as seen from the export's folder. It
// is "" wherever the finder does without it, so that a file mostly gets the
// same bytes as standard output.
func directoryHint(doc *finding.Document) string {
	paths := pathsOf(doc.Input)
	for i := range doc.Pins {
		paths = append(paths, pathsOf(doc.Pins[i].Input)...)
	}
	toStream := doc.Path == "" || doc.Path == "-" || strings.HasPrefix(doc.Path, "/dev/")
	if toStream || !slices.ContainsFunc(paths, isRelative) {
		return ""
	}
	way, err := filepath.Rel(filepath.Dir(resolved(doc.Path)), resolved("."))
	if err != nil {
		way = resolved(".") // another volume
	}
	if way == "." || newFinder(doc.Path, "").homeOf(paths) == resolved(".") {
		return ""
	}
	return filepath.ToSlash(way)
}

func isRelative(path string) bool { return path != "-" && !filepath.IsAbs(path) }

// pathsOf lists the files and folders that an input names.
func pathsOf(in query.Input) []string {
	return slices.DeleteFunc(in.AllPaths(), func(path string) bool {
		return path == "" || strings.HasPrefix(path, query.SamplePrefix)
	})
}

// resolved is path made absolute and free of symbolic links, as far as it exists.
func resolved(path string) string {
	if !filepath.IsAbs(path) {
		here, _ := os.Getwd()
		path = here + string(filepath.Separator) + path // Join would fold ".." before the links are followed
	}
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(folder, filepath.Base(path))
	}
	return filepath.Clean(path)
}

// finder looks for the inputs of one export.
type finder struct {
	folder    string // the export's
	directory string // see directoryHint
	hashes    map[string]string
	missing   []string
	choices   []string
}

func newFinder(export, directory string) *finder {
	f := &finder{
		folder:    filepath.Dir(resolved(export)),
		directory: filepath.FromSlash(directory),
		hashes:    map[string]string{},
	}
	if directory != "" && !filepath.IsAbs(f.directory) {
		f.directory = filepath.Join(f.folder, f.directory)
	}
	return f
}

// homeOf is the folder that relative paths start from. Without a hint it is the
// nearest that has them all, from the export's upwards, or else the export's.
func (f *finder) homeOf(paths []string) string {
	if f.directory != "" {
		return f.directory
	}
	for folder := f.folder; ; folder = filepath.Dir(folder) {
		lacks := func(path string) bool { return isRelative(path) && !exists(under(folder, path)) }
		if !slices.ContainsFunc(paths, lacks) {
			return folder
		}
		if folder == filepath.Dir(folder) {
			return f.folder
		}
	}
}

// under is where path leads from a folder.
func under(folder, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(folder, path)
}

func appendNew(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func (f *finder) repoint(found *finding.Finding) {
	files := slices.Clone(found.Files)
	paths := pathsOf(found.Input)
	home := f.homeOf(paths)
	for _, then := range paths {
		place, exists := f.find(then, home, files)
		if !exists {
			f.missing = appendNew(f.missing, then)
			continue
		}
		now := respell(then, place)
		if !f.isExpected(then, place) {
			f.choices = appendNew(f.choices, fmt.Sprintf("For %s, this reads %s.", then, resolved(place)))
		}
		if at := slices.Index(found.Input.Paths, then); at >= 0 {
			found.Input.Paths[at] = now
		}
		for _, flag := range query.TableFlags {
			if found.Input.Flags.Get(flag) == then {
				found.Input.Flags[flag] = []string{now}
			}
		}
		for i, file := range files {
			if rest, inside := within(then, file.Path); inside && now != then {
				found.Files[i].Path = filepath.Join(now, rest)
			}
		}
	}
}

// within is the rest of a path that is input itself, or lies in that folder.
func within(input, path string) (string, bool) {
	rest, err := filepath.Rel(input, path)
	return rest, err == nil && filepath.IsLocal(rest)
}

// find takes the file that did not move, whatever it holds now. Among others it
// prefers the recorded content, then the likeliest place.
func (f *finder) find(path, home string, files []finding.File) (string, bool) {
	if query.IsStream(path) {
		return "", false
	}
	if unmoved := under(home, path); exists(unmoved) {
		return unmoved, true
	}
	likely, possible := f.candidates(path)
	likely, possible = existing(likely), existing(possible)
	if len(likely) == 1 && len(possible) == 0 {
		return likely[0], true
	}
	for _, candidate := range slices.Concat(likely, possible) {
		if f.unchanged(path, candidate, files) {
			return candidate, true
		}
	}
	if len(likely) == 0 {
		return "", false
	}
	return likely[0], true
}

// isExpected reports whether place is where the export says that path is, or else
// where the user's own spelling of it leads, with no other file passed over.
func (f *finder) isExpected(path, place string) bool {
	recorded := under(cmp.Or(f.directory, f.folder), path)
	return place == recorded || !exists(recorded) && f.directory == "" && resolved(path) == resolved(place)
}

func exists(path string) bool { return len(existing([]string{path})) > 0 }

// candidates joins each tail of path to the export's folder and to each folder
// above it. The possible ones share too little with path to be taken on trust.
func (f *finder) candidates(path string) (likely, possible []string) {
	parts := strings.FieldsFunc(filepath.Clean(path), func(r rune) bool { return r == '/' || r == '\\' })
	for folder := f.folder; ; folder = filepath.Dir(folder) {
		for i := range parts {
			candidate := filepath.Join(folder, filepath.Join(parts[i:]...))
			wholePath := i == 0 && !filepath.IsAbs(path) && f.directory == ""
			withFolder := i < len(parts)-1
			if wholePath || withFolder || folder == f.folder {
				likely = append(likely, candidate)
			} else {
				possible = append(possible, candidate)
			}
		}
		if folder == filepath.Dir(folder) {
			return append(likely, resolved(path)), possible
		}
	}
}

// existing keeps the distinct files and folders. Pipes and devices are never read.
func existing(paths []string) (kept []string) {
	var seen []os.FileInfo
	for _, path := range paths {
		info, err := os.Stat(path)
		if err == nil && (info.Mode().IsRegular() || info.IsDir()) &&
			!slices.ContainsFunc(seen, func(other os.FileInfo) bool { return os.SameFile(info, other) }) {
			kept = append(kept, path)
			seen = append(seen, info)
		}
	}
	return kept
}

// unchanged reports whether candidate holds what the file or folder then did.
func (f *finder) unchanged(then, candidate string, files []finding.File) bool {
	compared := false
	for _, file := range files {
		if rest, inside := within(then, file.Path); inside {
			compared = true
			if f.hash(filepath.Join(candidate, rest)) != file.SHA256 {
				return false
			}
		}
	}
	return compared
}

func (f *finder) hash(path string) string {
	if sum, known := f.hashes[path]; known {
		return sum
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "absent"
	}
	file, err := os.Open(path)
	if err != nil {
		return "absent"
	}
	defer file.Close()
	sum := sha256.New()
	_, _ = io.Copy(sum, file) // a failed read gives a hash that matches nothing
	f.hashes[path] = hex.EncodeToString(sum.Sum(nil))
	return f.hashes[path]
}

// respell keeps the user's spelling where it still leads to the file, and else
// gives a path from the working directory if the file is below it.
func respell(then, now string) string {
	if resolved(then) == resolved(now) {
		return then
	}
	rest, inside := within(resolved("."), now)
	if inside && rest != "-" && !strings.HasPrefix(rest, query.SamplePrefix) {
		return rest
	}
	return now
}
