package session

import (
	"slices"
	"sync"
	"time"
	"unsafe"

	"chiaro/internal/memory"
	"chiaro/miners"
	"chiaro/miners/graph"
)

const (
	maxCached      = 256
	maxCachedBytes = 256 << 20
	// cachedShare is the part of the memory that results may take where it is short.
	cachedShare = 8
)

var cachedBytesLimit = sync.OnceValue(func() int { return int(min(maxCachedBytes, memory.Available()/cachedShare)) })

// cache keeps the results that were used last, the newest at the end.
type cache struct {
	entries []entry
	bytes   int
}

type entry struct {
	key     string
	result  miners.Result
	elapsed time.Duration
	bytes   int
}

func newEntry(key string, result miners.Result, elapsed time.Duration) entry {
	bytes := len(key)
	for i := range result.Patterns {
		p := &result.Patterns[i]
		bytes += overviewBytes(p.Overview)
		bytes += int(unsafe.Sizeof(*p)) + len(p.Summary) + len(p.Members)*int(unsafe.Sizeof(miners.Member{})) +
			len(p.Edges)*int(unsafe.Sizeof(miners.Edge{})) +
			2*len(p.Occurrences)*int(unsafe.Sizeof(miners.Occurrence{})) + historyBytes(p.History)
	}
	return entry{key, result, elapsed, bytes}
}

func historyBytes(h *graph.History) int {
	if h == nil {
		return 0
	}
	const perStep, perEntry = 8, 24 // an entry is in its tie's series, and about once more in those of the members
	bytes := len(h.Weights) * perStep
	for _, tie := range slices.Concat(h.Ties, h.Blocks) {
		bytes += int(unsafe.Sizeof(tie)) + len(tie.Steps)*perEntry
	}
	return bytes
}

// overviewBytes counts what grows with the data. o may be nil.
func overviewBytes(o *miners.Overview) int {
	if o == nil {
		return 0
	}
	nodes := o.Totals.Nodes.InA() + o.Totals.Nodes.OnlyB
	listed := len(o.Risers) + len(o.Fallers) + len(o.Arrived) + len(o.Left)
	return nodes*int(unsafe.Sizeof("")) + len(o.Groups)*int(unsafe.Sizeof(miners.Group{})) +
		len(o.Blocks)*int(unsafe.Sizeof(miners.Block{})) + len(o.Movers)*int(unsafe.Sizeof(miners.Mover{})) +
		listed*int(unsafe.Sizeof(miners.NodeChange{})) + len(o.Ties)*int(unsafe.Sizeof(miners.TieChange{}))
}

func (c *cache) remove(key string) (e entry, found bool) {
	at := slices.IndexFunc(c.entries, func(e entry) bool { return e.key == key })
	if at < 0 {
		return entry{}, false
	}
	e = c.entries[at]
	c.entries = slices.Delete(c.entries, at, at+1)
	c.bytes -= e.bytes
	return e, true
}

func (c *cache) get(key string) (entry, bool) {
	e, found := c.remove(key)
	if found {
		c.put(e)
	}
	return e, found
}

func (c *cache) put(e entry) {
	c.remove(e.key)
	if e.bytes > cachedBytesLimit() {
		return
	}
	c.entries = append(c.entries, e)
	c.bytes += e.bytes
	for len(c.entries) > maxCached || c.bytes > cachedBytesLimit() {
		c.remove(c.entries[0].key)
	}
}

// Cached is the number of results that are kept, and about how many bytes they take.
func (s *Session) Cached() (results, bytes int) { return len(s.cache.entries), s.cache.bytes }
