package saved

import (
	"path/filepath"

	"chiaro/ui/internal/app/finding"
)

// Changed names the files whose content is not what it was: those with another
// hash, then those that a folder has gained or lost. A file that only moved has
// not changed.
func Changed(then, now []finding.File) []string {
	hashAt := map[string]string{}
	was := map[string]bool{}
	is := map[string]bool{}
	named := map[string]bool{}
	for _, file := range then {
		hashAt[filepath.Clean(file.Path)] = file.SHA256
		was[file.SHA256] = true
	}
	var changed []string
	for _, file := range now {
		is[file.SHA256] = true
		hash, samePlace := hashAt[filepath.Clean(file.Path)]
		if samePlace && hash != file.SHA256 || !was[file.SHA256] {
			changed = append(changed, file.Path)
			named[filepath.Base(file.Path)] = true
		}
	}
	for _, file := range then {
		if !is[file.SHA256] && !named[filepath.Base(file.Path)] {
			changed = append(changed, file.Path)
		}
	}
	return changed
}
