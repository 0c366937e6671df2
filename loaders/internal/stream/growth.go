package stream

import (
	"errors"
	"fmt"
	"io"
)

// Packed data may grow to freeExpansion bytes, and beyond that to maxExpansion
// times its stored size.
const (
	freeExpansion = 128 << 20
	maxExpansion  = 200
)

// Room is the size to which the stored bytes read so far may grow.
func (s *Stream) Room() int { return max(freeExpansion, s.earned()) }

func (s *Stream) earned() int { return maxExpansion * (int(s.stored.size) - s.outer.Buffered()) }

// Unpacking guards a reader of packed data against damage and against growth beyond the limit.
func (s *Stream) Unpacking(wrapper string, inner io.Reader) io.Reader {
	return &unpacking{from: inner, wrapper: wrapper, stream: s}
}

type unpacking struct {
	from    io.Reader
	wrapper string
	stream  *Stream
	size    int
	held    [][]byte // unpacked, and not yet passed on
	err     error
}

// Read holds back data that grows too fast until it ends or slows down. What is
// refused is thus never parsed, which would take many times the time and the memory.
func (u *unpacking) Read(p []byte) (n int, err error) {
	const grace = 1 << 20
	for u.err == nil && u.size > grace+u.stream.earned() {
		more := make([]byte, 0, headSize)
		for u.err == nil && len(more) < cap(more) {
			more = more[:len(more)+u.unpack(more[len(more):cap(more)])]
		}
		u.held = append(u.held, more)
	}
	switch {
	case u.err != nil && (len(u.held) == 0 || !errors.Is(u.err, io.EOF)):
		return 0, u.err
	case len(u.held) == 0:
		n = u.unpack(p)
		return n, u.err
	}
	n = copy(p, u.held[0])
	u.held[0] = u.held[0][n:]
	if len(u.held[0]) == 0 {
		u.held[0], u.held = nil, u.held[1:]
	}
	return n, u.stream.stored.ctx.Err()
}

func (u *unpacking) unpack(p []byte) int {
	n, err := u.from.Read(p)
	u.size += n
	var inner *packingError
	switch ctx := u.stream.stored.ctx; {
	case ctx.Err() != nil:
		u.err = ctx.Err()
	case u.size > u.stream.Room():
		u.err = overgrown(u.wrapper)
	case err == nil || errors.Is(err, io.EOF) || errors.As(err, &inner):
		u.err = err
	default:
		u.err = damaged(u.wrapper, err)
	}
	return n
}

type packingError struct{ message string }

func (e *packingError) Error() string { return e.message }

func overgrown(wrapper string) error {
	return &packingError{fmt.Sprintf(
		"the %s data grows to more than %d times its size; if that is right, unpack it first", wrapper, maxExpansion)}
}

func damaged(wrapper string, cause error) error {
	return &packingError{fmt.Sprintf("the %s data is damaged or cut short (%v); copy or download the file again",
		wrapper, cause)}
}
