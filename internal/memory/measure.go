package memory

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"sync/atomic"
)

const (
	unlimited = math.MaxInt64 / 4

	// A share of all memory is kept in reserve, for what is not checked and for
	// work to wind down in.
	reserveShare = 10
	minReserve   = 16 << 20
	maxReserve   = 256 << 20

	// alwaysGranted lets small data through where a limit is too tight to measure.
	alwaysGranted = 24 << 20
)

// bound is one of the things that limit the process.
type bound struct {
	free          int64 // what the system would still give
	where, remedy string
	// mapped says that the bound counts addresses, and not pages in use. Go keeps
	// the addresses of what it has freed, and can use them again only in pieces.
	mapped bool
}

func machineBound(free int64) bound {
	return bound{free: free, where: "on this machine", remedy: "use a machine with more memory"}
}

// heap is what Go holds.
type heap struct {
	used     int64 // with garbage
	idle     int64 // freed, and still in physical memory
	released int64 // freed, and only mapped
}

func readHeap() heap {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	h := heap{idle: int64(samples[1].Value.Uint64()), released: int64(samples[2].Value.Uint64())}
	h.used = int64(samples[0].Value.Uint64()) - h.idle - h.released
	return h
}

// room is what is left under the tightest bound.
type room struct {
	total   int64 // in all
	block   int64 // in one piece
	reserve int64 // of total, not to be given out
	used    int64
	bound   bound
}

func (r room) spare() int64 { return max(0, r.total-r.reserve) }

// below reports whether less is left than so many times the reserve.
func (r room) below(reserves float64) bool {
	return float64(r.total) < reserves*float64(r.reserve) && r.used > alwaysGranted
}

func measure() room {
	h := readHeap()
	bounds := systemBounds(h)
	if limit := pretended.Load(); limit > 0 {
		bounds = append(bounds, machineBound(limit-h.used-h.idle))
	}
	return roomUnder(bounds, h)
}

func roomUnder(bounds []bound, h heap) room {
	r := room{total: unlimited, block: unlimited, used: h.used, bound: machineBound(unlimited)}
	for _, b := range bounds {
		total := b.free + h.idle
		block := total
		if b.mapped {
			total += h.released
			// The freed addresses lie between what is in use, so only a part is taken to be in one piece.
			const pieces = 3
			block = max(b.free-minReserve, (h.idle+h.released)/pieces)
		}
		if block < r.block {
			r.block = block
			r.bound = b
		}
		r.total = min(r.total, total)
	}
	r.reserve = min(max((r.total+r.used)/reserveShare, minReserve), maxReserve)
	return r
}

// LimitHeap has garbage collected before it fills the memory, unless the user
// has set GOMEMLIMIT. It is for a program's start.
func LimitHeap() {
	now := measure()
	if os.Getenv("GOMEMLIMIT") == "" && now.total < unlimited {
		debug.SetMemoryLimit(max(alwaysGranted, now.used+now.spare()))
	}
}

// MappingIsLimited reports whether addresses count against a limit even while they are unused.
func MappingIsLimited() bool {
	return slices.ContainsFunc(systemBounds(readHeap()), func(b bound) bool { return b.mapped })
}

var pretended atomic.Int64

// Pretend lets a test run as if only about so many bytes were available, until
// restore is called. It holds for the whole process.
func Pretend(available int64) (restore func()) {
	runtime.GC()
	limit := readHeap().used + available
	pretended.Store(limit + min(max(limit/(reserveShare-1), minReserve), maxReserve))
	return func() { pretended.Store(0) }
}
