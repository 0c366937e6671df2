package dynamic

import (
	"context"
	"math"
	"math/bits"

	"chiaro/internal/memory"
)

// grouper gathers items by a hash, in a table that it reuses. Go's map takes
// several times as long, and this is the innermost step of the search.
type grouper struct {
	slots   []slot
	sizes   []int32
	groupOf []int32
	members []int32
	groups  [][]int32
	counts  []uint8
}

type slot struct {
	key   uint64
	group int32 // one more than the group; 0 if the slot is free
}

// gather lists the positions of equal keys, for the keys that appear at least
// least times, in the order of their first appearance. The lists last until
// the next call.
func (g *grouper) gather(ctx context.Context, keys []uint64, least int) [][]int32 {
	if !g.number(ctx, keys, least, nil) && !g.number(ctx, keys, least, g.sieve(ctx, keys)) {
		return nil
	}
	g.members = resized(g.members, len(keys))
	g.groups = g.groups[:0]
	next, used := g.sizes, int32(0) // from here on, where a group's next member goes
	for group, size := range g.sizes {
		next[group] = -1
		if int(size) >= least {
			g.groups = append(g.groups, g.members[used:used+size:used+size])
			next[group] = used
			used += size
		}
	}
	for i, group := range g.groupOf {
		if cancelled(ctx, i) {
			return nil
		}
		if group >= 0 && next[group] >= 0 {
			g.members[next[group]] = int32(i)
			next[group]++
		}
	}
	return g.groups
}

// number gives each key its group, or -1 if the sieve shows that it is too rare.
// Without a sieve, it gives up as soon as one would pay.
func (g *grouper) number(ctx context.Context, keys []uint64, least int, sieve []uint8) (done bool) {
	const firstSlots, slotsWorthASieve = 256, 1 << 12
	g.slots = resized(g.slots, firstSlots)
	g.sizes = g.sizes[:0]
	g.groupOf = resized(g.groupOf, len(keys))
	clear(g.slots)
	for i, key := range keys {
		if cancelled(ctx, i) {
			return false
		}
		if sieve != nil && int(sieve[int(key>>33)&(len(sieve)-1)]) < min(least, math.MaxUint8) {
			g.groupOf[i] = -1
			continue
		}
		at := slotFor(g.slots, key)
		if at.group == 0 {
			g.sizes = append(g.sizes, 0)
			*at = slot{key, int32(len(g.sizes))}
		}
		g.groupOf[i] = at.group - 1
		g.sizes[at.group-1]++
		if 2*len(g.sizes) > len(g.slots) {
			if sieve == nil && least > 1 && len(g.slots) >= slotsWorthASieve && 2*len(g.sizes) > i {
				return false
			}
			g.widen()
		}
	}
	return true
}

// sieve counts the keys by a few of their bits. Late in a search most keys are
// rare, and a byte for each is far less to go through than a slot.
func (g *grouper) sieve(ctx context.Context, keys []uint64) []uint8 {
	g.counts = resized(g.counts, 1<<bits.Len(uint(len(keys)/2)))
	clear(g.counts)
	for i := 0; i < len(keys) && !cancelled(ctx, i); i++ {
		count := &g.counts[int(keys[i]>>33)&(len(g.counts)-1)]
		*count = min(*count, math.MaxUint8-1) + 1
	}
	return g.counts
}

func slotFor(slots []slot, key uint64) *slot {
	mask := uint64(len(slots) - 1)
	for i := key & mask; ; i = (i + 1) & mask {
		if at := &slots[i]; at.group == 0 || at.key == key {
			return at
		}
	}
}

// widen moves the table into one four times as large, behind it in the same room.
func (g *grouper) widen() {
	n := len(g.slots)
	room := g.slots[:cap(g.slots)]
	if len(room) < 5*n {
		room = memory.Make[slot](5 * n)
	}
	old := room[4*n : 5*n]
	copy(old, g.slots)
	g.slots = room[:4*n]
	clear(g.slots)
	for _, entry := range old {
		if entry.group != 0 {
			*slotFor(g.slots, entry.key) = entry
		}
	}
}
