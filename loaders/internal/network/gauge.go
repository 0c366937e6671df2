package network

import (
	"fmt"
	"io"
)

// ErrLongValue is a token beyond MaxLine.
var ErrLongValue = fmt.Errorf(
	"a name or a value is longer than the limit of %d MiB; check for a quote that is never closed", MaxLine>>20)

// Gauge puts a limit on the tokens of a decoder that has none of its own.
type Gauge struct {
	From io.Reader

	taken int
}

// Reset is due after each token.
func (g *Gauge) Reset() { g.taken = 0 }

func (g *Gauge) Read(p []byte) (int, error) {
	if g.taken > MaxLine {
		return 0, ErrLongValue
	}
	n, err := g.From.Read(p)
	g.taken += n
	return n, err
}
