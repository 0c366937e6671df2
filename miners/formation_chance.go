package miners

import (
	"context"
	"encoding/binary"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/formation"
	"chiaro/miners/graph"
	"chiaro/miners/internal/shuffle"
)

const formationFinalists = 32

// formationRule is a pattern with its base.
type formationRule struct {
	base    *formation.Base
	pattern *formation.Pattern
}

func formationRules(bases []*formation.Base) (rules []formationRule) {
	for _, b := range bases {
		for i := range b.Patterns {
			rules = append(rules, formationRule{b, &b.Patterns[i]})
		}
	}
	return rules
}

func (r formationRule) key() string {
	key := []byte{byte(r.pattern.Kind), byte(len(r.pattern.Links))}
	for _, i := range r.pattern.Links {
		link := r.base.Links[i]
		key = append(key, byte(link.From), byte(link.To))
		key = binary.AppendUvarint(key, uint64(link.Label))
		key = binary.AppendUvarint(key, uint64(link.NodeLabel))
	}
	return string(key) + r.base.Key
}

func (r formationRule) verdict(chance shuffle.Count) shuffle.Verdict {
	own := r.base.Ratio(r.pattern)
	return shuffle.OfShare(own.Hits, own.Cases, chance)
}

func (j *job) formationTest(
	data *formationData, options formation.Options,
) *timelineTest[*graph.Events, formationRule] {
	return &timelineTest[*graph.Events, formationRule]{
		job: j, newDealer: j.eventDealer(data.steps),
		judge: shuffle.Judge[formationRule]{
			Finalists: formationFinalists, Key: formationRule.key, Verdict: formationRule.verdict,
		},
		mine: func(ctx context.Context, events *graph.Events) ([]formationRule, error) {
			miner, err := data.minerOf(events, j.data.Weighting)
			if err != nil {
				return nil, err
			}
			found, err := miner.Mine(ctx, options, nil)
			return formationRules(found.Bases), err
		},
		reference: func(_ context.Context, events *graph.Events) (shuffle.Recount[formationRule], error) {
			miner, err := data.minerOf(events, j.data.Weighting)
			return func(ctx context.Context, rules []formationRule) ([]shuffle.Count, error) {
				return formationRecount(ctx, miner, rules, options)
			}, err
		},
		restate: func(p *Pattern, _ int) string { return formationAgainstChance(p) },
	}
}

// formationRecount counts each run of rules that share their base in one go.
func formationRecount(
	ctx context.Context, miner *formation.Miner, rules []formationRule, options formation.Options,
) ([]shuffle.Count, error) {
	counts := make([]shuffle.Count, 0, len(rules))
	for len(rules) > 0 && ctx.Err() == nil {
		base := rules[0].base
		var patterns []*formation.Pattern
		for ; len(rules) > 0 && rules[0].base == base; rules = rules[1:] {
			patterns = append(patterns, rules[0].pattern)
		}
		ratios, err := miner.Recount(ctx, base, patterns, options)
		if err != nil {
			return nil, err
		}
		for _, ratio := range ratios {
			counts = append(counts, shuffle.Count{Hits: ratio.Hits, Cases: ratio.Cases})
		}
	}
	return counts, ctx.Err()
}

// formationAgainstChance puts the share by chance after the pattern's own.
func formationAgainstChance(p *Pattern) string {
	end := len(p.Summary) - len(forExample(p)+".")
	if strings.HasSuffix(p.Summary[:end], formationAllBy(p.Shape.Edges[0].Label)) {
		end -= len(formationAllBy(p.Shape.Edges[0].Label))
	}
	return p.Summary[:end] + ", against " + words.Percent(p.Chance.Expected) + " by chance" + p.Summary[end:]
}
