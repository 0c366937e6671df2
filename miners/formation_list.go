package miners

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"time"

	"chiaro/internal/memory"
	"chiaro/miners/formation"
)

// A base's highlights are its links and its best sets of each kind. Those of
// the first bases are described while the search runs, so that a result is at
// hand whenever it stops, and they get all their occurrences. Other patterns
// get one, since occurrences and their members are most of a pattern's memory.
const (
	formationHighlights = 20_000
	formationPreview    = 3_000 // highlights in a partial result
	formationInHaste    = 600   // highlights described after the context has ended: about 10 ms
)

// formationList turns bases into patterns as the miner finds them.
type formationList struct {
	*formationData
	job   *job
	words formationWords
	when  stepNames
	top   int

	bases       map[string]*formationBase // by key
	highlights  [][]Pattern               // by base, in their order
	changed     bool                      // since the last partial result
	nextPartial time.Time
}

func newFormationList(j *job, data *formationData, options formation.Options) *formationList {
	return &formationList{
		formationData: data, job: j, when: newStepNames(data.steps), top: cmp.Or(options.Top, formationHighlights),
		words: formationWords{
			nodeLabels: len(data.labels.Names) > 1, edgeLabels: len(data.edgeLabels) > 1,
			within: " within " + data.steps.Duration(options.LinkWindow),
		},
	}
}

func (l *formationList) follow(ctx context.Context, p formation.Progress) {
	if ctx.Err() != nil {
		return
	}
	l.describe(p.Bases, func() bool { return ctx.Err() == nil })
	if !l.job.watched() || ctx.Err() != nil {
		return
	}
	progress := Progress{Stage: fmt.Sprintf("mining %d-edge bases", p.Edges), Fraction: p.Fraction}
	if p.Sets {
		progress.Stage = fmt.Sprintf("combining the links of %d-edge bases", p.Edges)
	}
	if l.changed && time.Now().After(l.nextPartial) {
		progress.Partial = &Result{Patterns: l.firstHighlights(formationPreview), Notes: l.notes}
		l.changed, l.nextPartial = false, time.Now().Add(250*time.Millisecond)
	}
	l.job.report(progress)
}

// describe brings the highlights up to date. It asks goOn before each new one.
func (l *formationList) describe(bases []*formation.Base, goOn func() bool) {
	earlier, room := l.bases, formationHighlights
	l.bases = make(map[string]*formationBase, len(earlier))
	l.highlights = l.highlights[:0]
	for _, b := range bases {
		view := earlier[b.Key]
		if room == 0 || view == nil && !goOn() {
			continue
		}
		if view == nil {
			view = l.viewOf(b)
		}
		// A base only ever gains or loses patterns at the end of its highlights.
		count := 0
		for p, highlight := range formationPatterns(b) {
			if !highlight {
				continue
			}
			if count == room || count == len(view.highlights) && !goOn() {
				break
			}
			count++
			if count > len(view.highlights) {
				view.highlights = append(view.highlights, view.pattern(b, p, formation.MaxOccurrences))
				l.changed = l.changed || formationHighlights-room < formationPreview
			}
		}
		view.highlights, room = view.highlights[:count], room-count
		l.bases[b.Key] = view
		l.highlights = append(l.highlights, view.highlights)
	}
}

// formationPatterns yields the patterns of b, and whether each is a highlight.
func formationPatterns(b *formation.Base) iter.Seq2[*formation.Pattern, bool] {
	return func(yield func(*formation.Pattern, bool) bool) {
		var ofKind [formation.Contrast + 1]int
		for i := range b.Patterns {
			p := &b.Patterns[i]
			ofKind[p.Kind]++
			if !yield(p, p.Kind == formation.Single || ofKind[p.Kind] <= formation.KeptSets) {
				return
			}
		}
	}
}

func (l *formationList) firstHighlights(most int) []Pattern {
	count := 0
	for _, ofBase := range l.highlights {
		count += len(ofBase)
	}
	patterns := memory.Room[Pattern](min(most, l.top, count))
	for _, ofBase := range l.highlights {
		patterns = append(patterns, ofBase[:min(len(ofBase), cap(patterns)-len(patterns))]...)
	}
	return patterns
}

// finish describes every pattern, or, once ctx is done, gives the highlights.
func (l *formationList) finish(ctx context.Context, bases []*formation.Base) (patterns []Pattern, whole bool) {
	haste := formationInHaste
	l.describe(bases, func() bool {
		if ctx.Err() != nil {
			haste--
		}
		return haste > 0
	})
	if ctx.Err() != nil {
		return l.firstHighlights(formationHighlights), false
	}
	count := 0
	for _, b := range bases {
		count += len(b.Patterns)
	}
	patterns = memory.Room[Pattern](count)
	for _, b := range bases {
		view := l.bases[b.Key]
		if view == nil {
			view = l.viewOf(b)
		}
		described := view.highlights
		for p, highlight := range formationPatterns(b) {
			switch {
			case ctx.Err() != nil:
				return l.firstHighlights(formationHighlights), false
			case highlight && len(described) > 0:
				patterns = append(patterns, described[0])
				described = described[1:]
			default:
				patterns = append(patterns, view.pattern(b, p, 1))
			}
		}
	}
	return patterns, true
}
