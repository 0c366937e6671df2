package session

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"chiaro/internal/memory"
	"chiaro/ui/internal/app/query"
)

// pipes keeps what came from standard input and other pipes, which cannot be
// read again when a flag changes. One load at a time uses it.
type pipes map[string]*pipe

type pipe struct {
	done    chan struct{}
	count   atomic.Int64
	content []byte
	err     error
}

// maxPiped is well above a hundred million rows.
const maxPiped = 8 << 30

const progressInterval = 50 * time.Millisecond

func (p *pipes) read(
	ctx context.Context, input query.Input, progress func(done, total int64),
) (map[string][]byte, error) {
	if *p == nil {
		*p = pipes{}
	}
	paths := input.AllPaths()
	for _, path := range paths {
		if (*p)[path] == nil && isPipe(path) {
			(*p)[path] = startPipe(path)
		}
	}
	contents := map[string][]byte{}
	for _, path := range paths {
		if source := (*p)[path]; source != nil {
			if err := source.wait(ctx, progress); err != nil {
				return nil, err
			}
			contents[path] = source.content
		}
	}
	return contents, nil
}

func isPipe(path string) bool {
	info, err := os.Stat(path)
	return path == "-" || err == nil && info.Mode()&(os.ModeNamedPipe|os.ModeSocket) != 0
}

// startPipe reads on when its load is cancelled, since the bytes come only once.
func startPipe(path string) *pipe {
	p := &pipe{done: make(chan struct{})}
	go func() {
		defer close(p.done)
		err := memory.Catch("keeping it", "save it to a file and open that", func() error { return p.fill(path) })
		if err != nil {
			p.content = nil
			p.err = fmt.Errorf("cannot read %s: %w", path, err)
		}
	}()
	return p
}

func (p *pipe) fill(path string) (err error) {
	file := os.Stdin
	if path != "-" {
		file, err = os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
	}
	if term.IsTerminal(int(file.Fd())) {
		return errors.New("nothing is piped in; name a file, or pipe one to chiaro")
	}
	_, err = io.Copy(p, file)
	return err
}

func (p *pipe) Write(chunk []byte) (int, error) {
	if p.count.Add(int64(len(chunk))) > maxPiped {
		return 0, errors.New("the explorer keeps at most 8 GiB of a pipe; save it to a file and open that")
	}
	p.content = memory.Append(p.content, chunk...)
	return len(chunk), nil
}

func (p *pipe) wait(ctx context.Context, progress func(done, total int64)) error {
	for {
		select {
		case <-p.done:
			return p.err
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(progressInterval):
			progress(p.count.Load(), 0)
		}
	}
}
