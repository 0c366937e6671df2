package cli

import (
	"fmt"
	"os"
	"sync"
	"time"

	"chiaro/miners"
	"chiaro/ui/internal/term/textout"
)

// statusLine owns standard error: notes, and under them, on a terminal, a line
// of progress that erases itself.
type statusLine struct {
	mutex    sync.Mutex
	page     *textout.Page
	timer    *time.Timer // nil when there is no progress to show
	began    time.Time
	stage    string
	fraction float64
	drawn    bool
}

const (
	statusDelay = 200 * time.Millisecond
	statusPause = 100 * time.Millisecond
)

func newStatusLine(progress bool, flags miners.Values) *statusLine {
	flags = flags.With("width")
	if flags.Get("color") == "always" { // those two are for the result
		flags = flags.With("color")
	}
	s := &statusLine{page: textout.NewPage(os.Stderr, textStyle(os.Stderr, flags)), began: time.Now()}
	if progress && isTerminal(os.Stderr) && understandsCodes(os.Stderr) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.timer = time.AfterFunc(statusDelay, s.draw)
	}
	return s
}

// live reports whether progress is shown.
func (s *statusLine) live() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.timer != nil
}

// show sets what the next drawing says. A negative fraction is unknown.
func (s *statusLine) show(stage string, fraction float64) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.stage = stage
	s.fraction = fraction
}

func (s *statusLine) draw() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.timer != nil {
		s.page.Progress(s.stage, s.fraction, time.Since(s.began))
		_ = s.page.Flush() // there is nowhere else to report to
		s.drawn = true
		s.timer.Reset(statusPause)
	}
}

func (s *statusLine) erase() {
	if s.drawn {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		s.drawn = false
	}
}

func (s *statusLine) say(kind, text string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.erase()
	s.page.Remark(kind, text)
	_ = s.page.Flush()
}

// close ends the progress for good. Notes can still follow.
func (s *statusLine) close() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.erase()
	if s.timer != nil {
		s.timer.Stop()
		s.timer = nil
	}
}
