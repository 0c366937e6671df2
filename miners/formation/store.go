package formation

import (
	"maps"
	"sync"
)

// entryBytes estimates the fixed memory of one entry in a table or a list.
const entryBytes = 256

// storeKey is a base with all else that an answer about it depends on.
type storeKey struct {
	shape      string
	baseWindow int
	countQuery

	links int // how many of the most frequent links take part
	hypercliqueLimits
}

// store keeps answers between runs. When it is full, it drops those that the
// current run has not used, and then takes no more: a run that is larger than
// the store still finds its first part there.
type store[T any] struct {
	room int // in bytes

	mutex   sync.Mutex
	answers map[storeKey]*stored[T]
	bytes   int
	sweptIn int64 // a run's number
}

type stored[T any] struct {
	answer T
	bytes  int
	usedIn int64
}

// get recalls an answer or has it worked out. One that is not ok is not kept.
func (s *store[T]) get(run int64, key storeKey, work func() (answer T, bytes int, ok bool)) (T, bool) {
	s.mutex.Lock()
	known := s.answers[key]
	if known != nil {
		known.usedIn = max(known.usedIn, run)
	}
	s.mutex.Unlock()
	if known != nil {
		return known.answer, true
	}
	answer, bytes, ok := work()
	if ok {
		const overhead = 200
		s.keep(key, &stored[T]{answer, bytes + overhead, run})
	}
	return answer, ok
}

func (s *store[T]) keep(key storeKey, entry *stored[T]) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.bytes+entry.bytes > s.room && s.sweptIn < entry.usedIn {
		s.sweptIn = entry.usedIn
		maps.DeleteFunc(s.answers, func(_ storeKey, old *stored[T]) bool {
			stale := old.usedIn < entry.usedIn
			if stale {
				s.bytes -= old.bytes
			}
			return stale
		})
	}
	if s.answers == nil {
		s.answers = map[storeKey]*stored[T]{}
	}
	if s.bytes+entry.bytes <= s.room && s.answers[key] == nil {
		s.answers[key], s.bytes = entry, s.bytes+entry.bytes
	}
}

func bytesOf[T interface{ bytes() int }](list []T) (total int) {
	for _, item := range list {
		total += item.bytes()
	}
	return total
}
