package memory

import (
	"slices"
	"testing"
	"testing/fstest"
)

func TestControlGroups(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		free  []int64
	}{
		"version 2, limited above": {map[string]string{
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n",
			"sys/fs/cgroup/job/memory.max":      "1000\n",
			"sys/fs/cgroup/job/memory.current":  "900\n",
			"sys/fs/cgroup/job/memory.stat":     "anon 400\ninactive_file 300\nactive_file 200\n",
		}, []int64{600}},
		"version 1, in a container": {map[string]string{
			"proc/self/cgroup":                           "5:cpu,cpuacct:/docker/1\n4:memory:/docker/1\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "2000\n",
			"sys/fs/cgroup/memory/memory.usage_in_bytes": "500\n",
			"sys/fs/cgroup/memory/memory.stat":           "inactive_file 1\ntotal_inactive_file 100\n",
		}, []int64{1600}},
		"version 1, no limit": {map[string]string{
			"proc/self/cgroup":                           "4:memory:/\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "9223372036854771712\n",
		}, nil},
		"no control groups": {},
	} {
		root := fstest.MapFS{}
		for path, content := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(content)}
		}
		var free []int64
		for _, group := range limitedGroups(root) {
			free = append(free, group.bound(root).free)
		}
		if !slices.Equal(free, c.free) {
			t.Errorf("%s: %v are free, want %v", name, free, c.free)
		}
	}
}
