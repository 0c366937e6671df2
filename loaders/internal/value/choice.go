package value

import (
	"fmt"
	"math"

	"chiaro/internal/memory"
)

// Question is a pair of conventions, with the flag that chooses between them.
type Question struct {
	flag    string
	words   [2]string
	meaning [2]string
}

// The questions that Number and Date leave open.
var (
	DecimalMark = Question{"--decimal", [2]string{"point", "comma"}, [2]string{"a decimal point", "a decimal comma"}}
	DateOrder   = Question{"--dates", [2]string{"dmy", "mdy"}, [2]string{"the day first", "the month first"}}
)

// Choice finds out which convention a column follows. A value that reads both
// ways waits until another settles the question, so one pass is enough.
type Choice struct {
	question *Question
	given    bool
	settled  int // 0 until then, afterwards 1 + the convention
	proofs   [2]sighting
	doubt    sighting
	waiting  []secondReading
}

type sighting struct {
	line int
	text string
}

type secondReading struct {
	at    *float64
	value float64
}

// NewChoice starts from the value of the question's flag, which may be "".
func NewChoice(question *Question, word string) Choice {
	c := Choice{question: question}
	for i, known := range question.words {
		if word == known {
			c.given = true
			c.settled = i + 1
		}
	}
	return c
}

// IsFirst reports whether the first convention is known to hold.
func (c *Choice) IsFirst() bool { return c.settled == 1 }

// Put stores one of the valid readings r of a text at a place that must stay
// where it is until Settle.
func (c *Choice) Put(at *float64, r Readings, line int, text string) error {
	switch {
	case r[0] == r[1]:
		*at = r[0]
	case c.given:
		*at = r[c.settled-1]
		if math.IsNaN(*at) {
			return fmt.Errorf("line %d: %s does not have %s; correct it, or change %s",
				line, Quote(text), c.question.meaning[c.settled-1], c.question.flag)
		}
	case math.IsNaN(r[0]) || math.IsNaN(r[1]):
		c.settled = 1
		if math.IsNaN(r[0]) {
			c.settled = 2
		}
		*at = r[c.settled-1]
		c.proofs[c.settled-1].keepFirst(sighting{line, text})
	case c.settled > 0:
		*at = r[c.settled-1]
	default:
		*at = r[0]
		c.doubt.keepFirst(sighting{line, text})
		c.waiting = memory.Append(c.waiting, secondReading{at, r[1]})
	}
	return nil
}

func (s *sighting) keepFirst(other sighting) {
	if other.text != "" && (s.text == "" || other.line < s.line) {
		*s = other
	}
}

// Join takes in what was seen in another part of the same column.
func (c *Choice) Join(other *Choice) {
	c.proofs[0].keepFirst(other.proofs[0])
	c.proofs[1].keepFirst(other.proofs[1])
	c.doubt.keepFirst(other.doubt)
	c.waiting = memory.Append(c.waiting, other.waiting...)
}

// Doubt is the first text that read both ways, or "".
func (c *Choice) Doubt() string { return c.doubt.text }

// Settle corrects the values that waited. If nothing settled the question, it
// is an error unless the first convention is presumed. It returns the meaning
// of the convention that the values proved, such as "a decimal comma", or "".
func (c *Choice) Settle(presumeFirst bool) (proved string, err error) {
	q := c.question
	first := c.proofs[0]
	second := c.proofs[1]
	switch {
	case first.text != "" && second.text != "":
		return "", fmt.Errorf("line %d: %s has %s, but %s on line %d has %s; spell them all one way",
			second.line, Quote(second.text), q.meaning[1], Quote(first.text), first.line, q.meaning[0])
	case second.text != "":
		for _, w := range c.waiting {
			*w.at = w.value
		}
		return q.meaning[1], nil
	case first.text != "":
		return q.meaning[0], nil
	case c.doubt.text != "" && !presumeFirst:
		return "", fmt.Errorf("line %d: %s may have %s or %s; say which with %s %s or %[5]s %[7]s",
			c.doubt.line, Quote(c.doubt.text), q.meaning[0], q.meaning[1], q.flag, q.words[0], q.words[1])
	}
	return "", nil
}
