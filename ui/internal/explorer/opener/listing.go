package opener

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sahilm/fuzzy"

	"chiaro/internal/words"
	"chiaro/sample"
	"chiaro/ui/internal/app/query"
)

// entry is a line of the file picker.
type entry struct {
	name, path, detail string
	folder             bool
}

func samples() (entries []entry) {
	for _, s := range sample.All() {
		entries = append(entries, entry{
			name:   query.SamplePrefix + s.Name,
			path:   query.SamplePrefix + s.Name,
			detail: s.Summary,
		})
	}
	return entries
}

// list reads a folder as it was typed, "" being the current one. Folders come first.
func list(typed string) ([]entry, error) {
	folder := ExpandHome(typed)
	items, err := os.ReadDir(folder + ".")
	if err != nil {
		return nil, fmt.Errorf("cannot list %s; check the path", typed)
	}
	entries := []entry{{name: ".." + string(filepath.Separator), path: filepath.Join(folder, ".."), folder: true}}
	var files []entry
	for _, item := range items {
		e := entry{name: item.Name(), path: folder + item.Name()}
		if e.path == "-" || strings.HasPrefix(e.path, query.SamplePrefix) {
			e.path = "." + string(filepath.Separator) + e.path
		}
		switch info, err := os.Stat(e.path); {
		case err != nil:
		case info.IsDir():
			e.name += string(filepath.Separator)
			e.folder = true
			entries = append(entries, e)
		default:
			e.detail = words.Bytes(info.Size())
			files = append(files, e)
		}
	}
	return append(entries, files...), nil
}

// ExpandHome spells out a leading ~, as a shell would.
func ExpandHome(path string) string {
	if rest, found := strings.CutPrefix(path, "~"); found && rest != "" && os.IsPathSeparator(rest[0]) {
		if home, err := os.UserHomeDir(); err == nil {
			return home + rest
		}
	}
	return path
}

// matching hides dotfiles until a dot is typed. Names that begin with what was
// typed come first, and only if there are none do scattered letters match.
func matching(entries []entry, typed string) []entry {
	entries = slices.DeleteFunc(slices.Clone(entries), func(e entry) bool {
		return strings.HasPrefix(e.name, ".") && !strings.HasPrefix(e.name, "..") && !strings.HasPrefix(typed, ".")
	})
	if typed == "" {
		return entries
	}
	var exact, begins, scattered []entry
	var names []string
	for _, e := range entries {
		names = append(names, e.name)
		if e.name == typed {
			exact = append(exact, e)
		} else if strings.HasPrefix(strings.ToLower(e.name), strings.ToLower(typed)) {
			begins = append(begins, e)
		}
	}
	if len(exact)+len(begins) > 0 {
		return append(exact, begins...)
	}
	for _, match := range fuzzy.Find(typed, names) {
		scattered = append(scattered, entries[match.Index])
	}
	return scattered
}
