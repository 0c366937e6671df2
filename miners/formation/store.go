package formation

import "sync"

// storeKey is a base with all else that an answer about it depends on.
type storeKey struct {
	shape      string
	baseWindow int
	question

	links int // how many of the most frequent links take part
	hypercliqueLimits
}

// store keeps answers between runs. When it is full, it starts afresh.
type store[T any] struct {
	mutex   sync.Mutex
	answers map[storeKey]T
	bytes   int
}

// get recalls an answer or has it worked out. One that is not ok is not kept.
func (s *store[T]) get(key storeKey, work func() (answer T, bytes int, ok bool)) (T, bool) {
	s.mutex.Lock()
	answer, known := s.answers[key]
	s.mutex.Unlock()
	if known {
		return answer, true
	}
	answer, bytes, ok := work()
	if bytes += 200; ok && bytes < storeBytes {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if s.bytes += bytes; s.answers == nil || s.bytes > storeBytes {
			s.answers, s.bytes = map[storeKey]T{}, bytes
		}
		s.answers[key] = answer
	}
	return answer, ok
}

func bytesOf[T interface{ bytes() int }](list []T) (total int) {
	for _, item := range list {
		total += item.bytes()
	}
	return total
}
