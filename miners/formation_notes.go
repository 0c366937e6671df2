package miners

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"chiaro/internal/words"
	"chiaro/miners/formation"
)

// formationEmptyNote says which threshold emptied a result. A value that it
// recommends has been tried.
func formationEmptyNote(
	ctx context.Context, miner *formation.Miner, o formation.Options, found formation.Result,
) string {
	switch wait := miner.ShortestWait(); {
	case found.BestConfidence > 0:
		return fmt.Sprintf("No link reaches --confidence %s; --confidence %s would give one.",
			words.Decimal(o.Confidence), formationBelow(found.BestConfidence))
	case wait == 0:
		return "No node gains edges in two different steps, so no link follows another; " +
			"give a shorter --step or more --bins."
	case wait > o.LinkWindow:
		cause := fmt.Sprintf("No edge follows another within --link-window %d", o.LinkWindow)
		o.LinkWindow = wait
		return cause + formationRemedy(ctx, miner, o, "--link-window "+strconv.Itoa(wait))
	case found.Frequent == 0:
		return "No edge reaches --support " + words.Decimal(o.Support) + formationRemedy(ctx, miner, o)
	case found.Closed > 0:
		return "No link reaches --support " + words.Decimal(o.Support) + formationRemedy(ctx, miner, o)
	}
	cause := fmt.Sprintf("No base within --max-edges %d is closed at --tolerance %s: one more edge always "+
		"keeps its support", o.MaxEdges, words.Decimal(o.Tolerance))
	if o.Tolerance > 0 {
		o.Tolerance = 0
		return cause + formationRemedy(ctx, miner, o, "--tolerance 0")
	}
	o.MaxEdges = min(o.MaxEdges+1, formation.MaxEdgesLimit)
	return cause + formationRemedy(ctx, miner, o, "--max-edges "+strconv.Itoa(o.MaxEdges))
}

// The search for a remedy lowers the support by remedyShrink at each try. It gets
// little time, since the answer itself is known already.
const (
	remedyTries  = 24
	remedyShrink = 0.65
	remedyTime   = 300 * time.Millisecond
)

// formationRemedy ends the note with flags that give a pattern: those that were
// changed in o already and, if need be, a lower support and confidence.
func formationRemedy(ctx context.Context, miner *formation.Miner, o formation.Options, changed ...string) string {
	ctx, cancel := context.WithTimeout(ctx, remedyTime)
	defer cancel()
	o.MaxSet, o.Top = 1, 1
	for try := range remedyTries {
		flags := changed
		if try > 0 || len(changed) == 0 {
			// What smaller bases give, larger limits give too, and the smaller are quick.
			o.Support, _ = strconv.ParseFloat(formationBelow(o.Support*remedyShrink), 64)
			o.MaxEdges = min(o.MaxEdges, 2)
			flags = append(flags, "--support "+words.Decimal(o.Support))
		}
		found, err := formationAnyLink(ctx, miner, o)
		if err != nil || ctx.Err() != nil {
			break
		}
		if found.BestConfidence > 0 {
			if len(found.Bases) == 0 {
				flags = append(flags, "--confidence "+formationBelow(found.BestConfidence))
			}
			return "; " + strings.Join(flags, " ") + " would give a pattern."
		}
	}
	return "; try a lower --support, a longer --link-window, a shorter --base-window or a larger --max-edges."
}

// formationAnyLink mines larger bases only if single edges have no link.
func formationAnyLink(ctx context.Context, miner *formation.Miner, o formation.Options) (formation.Result, error) {
	single := o
	single.MaxEdges = 1
	if found, err := miner.Mine(ctx, single, nil); err != nil || found.BestConfidence > 0 || o.MaxEdges == 1 {
		return found, err
	}
	return miner.Mine(ctx, o, nil)
}

// formationLongNote says how to shorten a list that is too long to read, if most of it is sets.
func formationLongNote(o formation.Options, found formation.Result) string {
	const long = 2000
	all, sets := 0, 0
	for _, b := range found.Bases {
		for _, p := range b.Patterns {
			all++
			if p.Kind != formation.Single {
				sets++
			}
		}
	}
	if all < long || 2*sets < all || o.TopSets > 0 {
		return ""
	}
	return fmt.Sprintf("Sets of links make up %s of this list; --top-sets 3 keeps the best of each base, "+
		"and --max-set 1 none.", words.Percent(float64(sets)/float64(all)))
}

// formationBelow rounds a share down to two significant digits.
func formationBelow(share float64) string {
	if share == 0 {
		return "0"
	}
	scale := math.Pow(10, 1-math.Floor(math.Log10(share)))
	return words.Decimal(math.Floor(share*scale+1e-9) / scale)
}
