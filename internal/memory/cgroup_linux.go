package memory

import (
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// cgroup is a control group with a limit on memory, as containers and batch systems set.
type cgroup struct {
	folder string
	limit  int64
	files  cgroupFiles
}

// cgroupFiles has the names that differ between the two versions of control groups.
type cgroupFiles struct{ mount, limit, usage, statPrefix string }

var (
	version1 = cgroupFiles{"sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_"}
	version2 = cgroupFiles{"sys/fs/cgroup", "memory.max", "memory.current", ""}
)

// limitedGroups lists the process's groups, and those above them, that have a
// limit. In a container the lower folders may be missing: its own is the mount.
func limitedGroups(root fs.FS) (groups []cgroup) {
	for line := range strings.Lines(readFile(root, "proc/self/cgroup")) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, place, _ := strings.Cut(rest, ":")
		files := version2
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			files = version1
		} else if controllers != "" {
			continue
		}
		for place = path.Clean("/" + place); ; place = path.Dir(place) {
			folder := path.Join(files.mount, place)
			limit, set := readNumber(root, path.Join(folder, files.limit))
			if set && limit < unlimited {
				groups = append(groups, cgroup{folder, limit, files})
			}
			if place == "/" {
				break
			}
		}
	}
	return groups
}

// bound counts cached files as free, since the kernel drops them before it kills.
func (g cgroup) bound(root fs.FS) bound {
	usage, _ := readNumber(root, path.Join(g.folder, g.files.usage))
	stat := readFile(root, path.Join(g.folder, "memory.stat"))
	active, _ := entry(stat, g.files.statPrefix+"active_file")
	inactive, _ := entry(stat, g.files.statPrefix+"inactive_file")
	return bound{
		free:   g.limit - max(0, usage-active-inactive),
		where:  "in this container or job",
		remedy: "give it more memory",
	}
}

// readFile returns "" for a file that this system does not have.
func readFile(root fs.FS, name string) string {
	content, _ := fs.ReadFile(root, name)
	return string(content)
}

func readNumber(root fs.FS, name string) (int64, bool) {
	n, err := strconv.ParseInt(strings.TrimSpace(readFile(root, name)), 10, 64)
	return n, err == nil
}

// entry is the number on the line of a table that begins with the word name.
func entry(table, name string) (int64, bool) {
	for line := range strings.Lines(table) {
		if !strings.HasPrefix(line, name) {
			continue
		}
		words := strings.Fields(line)
		if len(words) >= 2 && words[0] == name {
			n, err := strconv.ParseInt(words[1], 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}
