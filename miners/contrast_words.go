package miners

import (
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/contrastset"
)

// The sentences of the contrast miner. A set that is mostly the seeds' names their partners:
//
//	Australia lost most with New Zealand and Solomon Islands, and gained most with Oman.
//
// Any other names its own leaders, and says what part the seeds have in it:
//
//	Among these 143 nodes, Egypt and Sweden lost most; 1% of the change is on ties of Australia.
//
// "Most" is by weight. It stands without "among these" only if it is true of the whole graph.

const (
	contrastMaxLeaders = 2
	contrastMaxSeeds   = 3 // that are named
	// contrastOwnShare is the seeds' share from which a sentence is about them.
	contrastOwnShare = 0.5
)

// contrastTrend is what a sentence says that weight did.
type contrastTrend struct {
	verb string
	sign float64 // of the amounts that show it
}

var (
	trendKept   = contrastTrend{"kept", 1}
	trendLost   = contrastTrend{"lost", -1}
	trendGained = contrastTrend{"gained", 1}
)

// leaders lists the indexes of the few amounts that show the trend most, if they show it at all.
func (t contrastTrend) leaders(amounts []float64) []int {
	var best []int
	for i, amount := range amounts {
		if t.sign*amount <= 0 {
			continue
		}
		at := len(best)
		for at > 0 && t.sign*amount > t.sign*amounts[best[at-1]] {
			at--
		}
		if at < contrastMaxLeaders {
			best = slices.Insert(best, at, i)
			best = best[:min(len(best), contrastMaxLeaders)]
		}
	}
	return best
}

func (c *contrastCollector) trends(p *Pattern) []contrastTrend {
	switch {
	case p.Kind == "core":
		return []contrastTrend{trendKept}
	case c.options.Direction == contrastset.Gained:
		return []contrastTrend{trendGained}
	case c.options.Direction == contrastset.Lost:
		return []contrastTrend{trendLost}
	}
	return []contrastTrend{trendLost, trendGained}
}

func (c *contrastCollector) summary(p *Pattern, t *contrastTally) string {
	if p.Kind == "core" && p.Score == 0 {
		return c.nothingKept()
	}
	text := ""
	if t.seedShare >= contrastOwnShare {
		text = c.seedSentence(p, t)
	}
	if text == "" {
		text = c.setSentence(p, t)
	}
	if p.Kind == "contrast" && t.contrary {
		opposite := contrastset.Gained + contrastset.Lost - c.options.Direction
		text += "; on balance these ties " + contrastVerbs[opposite]
	}
	return text + "."
}

func (c *contrastCollector) nothingKept() string {
	seeds := c.names(c.options.Seeds, "or")
	switch {
	case c.options.OwnTies && c.absence() != "":
		return seeds + " has " + c.absence() + ", and so kept none."
	case c.options.OwnTies:
		return "Within the radius, no tie of " + seeds + " was kept."
	}
	return "Within the radius of " + seeds + ", no tie was kept."
}

// absence is such as "no ties in B", if that is true of a single seed.
func (c *contrastCollector) absence() string {
	if len(c.options.Seeds) != 1 {
		return ""
	}
	inA, inB := c.job.data.A.Graph.Degree(c.options.Seeds[0]), c.job.data.B.Graph.Degree(c.options.Seeds[0])
	switch {
	case inA == 0 && inB == 0:
		return "no ties in A or B"
	case inA == 0:
		return "no ties in A"
	case inB == 0:
		return "no ties in B"
	}
	return ""
}

func (c *contrastCollector) names(nodes []int32, conjunction string) string {
	named := nodes
	if len(nodes) > contrastMaxSeeds {
		named = nodes[:contrastMaxSeeds-1]
	}
	var names []string
	for _, u := range named {
		names = append(names, c.job.data.Nodes.Label(u))
	}
	if len(named) < len(nodes) {
		names = append(names, words.Plural(len(nodes)-len(named), "more seed"))
	}
	return words.List(names, conjunction)
}

func among(p *Pattern) string { return "Among these " + words.Plural(len(p.Members), "node") + ", " }

// seedSentence is "" if the seeds' changes cancel with every partner.
func (c *contrastCollector) seedSentence(p *Pattern, t *contrastTally) string {
	// leads reports whether member i has this rank in the whole graph too.
	leads := func(trend contrastTrend, rank, i int) bool {
		const rounding = 1 - 1e-9
		largest := c.seedLeaders(trend)
		return rank < len(largest) && trend.sign*t.withSeeds[i] >= largest[rank]*rounding
	}
	opening := ""
	for _, trend := range c.trends(p) {
		leaders := trend.leaders(t.withSeeds)
		if len(leaders) > 0 && !leads(trend, 0, leaders[0]) {
			opening = among(p)
		}
	}
	var clauses []string
	for _, trend := range c.trends(p) {
		var partners []string
		for rank, i := range trend.leaders(t.withSeeds) {
			switch {
			case opening == "" && !leads(trend, rank, i):
			case p.Members[i].Seed:
				partners = append(partners, "each other")
			default:
				partners = append(partners, p.Members[i].Label())
			}
		}
		if len(partners) > 0 {
			clauses = append(clauses, trend.verb+" most with "+words.List(partners, "and"))
		}
	}
	if len(clauses) == 0 {
		return ""
	}
	if c.absence() != "" {
		clauses = slices.Insert(clauses, 0, "has "+c.absence())
	}
	return opening + c.names(c.options.Seeds, "and") + " " + strings.Join(clauses, ", and ")
}

// seedLeaders has the sizes of the few largest amounts between the seeds and any node of the graph.
func (c *contrastCollector) seedLeaders(trend contrastTrend) []float64 {
	if c.largest != nil {
		return c.largest[trend]
	}
	data, seeds := c.job.data, c.options.Seeds
	noise := contrastset.Noise(data)
	partners := data.Within(seeds, 1)
	changes, kept := make([]float64, len(partners)), make([]float64, len(partners))
	for _, u := range seeds {
		next := 0
		data.EachTie(u, func(t graph.Tie) {
			for partners[next] != t.To {
				next++
			}
			at := next
			if _, isSeed := slices.BinarySearch(seeds, t.To); isSeed {
				if t.To < u {
					return
				}
				at, _ = slices.BinarySearch(partners, seeds[0])
			}
			changes[at] += edgeChange(t.A, t.B, noise) + edgeChange(t.InA, t.InB, noise)
			kept[at] += edgeKept(t.A, t.B) + edgeKept(t.InA, t.InB)
		})
	}
	c.largest = map[contrastTrend][]float64{}
	for each, amounts := range map[contrastTrend][]float64{trendKept: kept, trendLost: changes, trendGained: changes} {
		for _, i := range each.leaders(amounts) {
			c.largest[each] = append(c.largest[each], each.sign*amounts[i])
		}
	}
	return c.largest[trend]
}

func (c *contrastCollector) setSentence(p *Pattern, t *contrastTally) string {
	named := func(trend contrastTrend, amounts []float64) string {
		var names []string
		for _, i := range trend.leaders(amounts) {
			names = append(names, p.Members[i].Label())
		}
		return words.List(names, "and")
	}
	net := make([]float64, len(p.Members))
	for i := range net {
		net[i] = netOf(t.gain[i], t.loss[i])
	}
	var clauses []string
	for _, trend := range c.trends(p) {
		amounts := net
		if trend == trendKept {
			amounts = t.kept
		}
		names := named(trend, amounts)
		if names != "" {
			clauses = append(clauses, names+" "+trend.verb+" most")
		}
	}
	if len(clauses) == 0 {
		clauses = append(clauses, "the change centres on "+named(trendGained, t.score))
	}
	if c.options.OwnTies {
		return "On ties of " + c.names(c.options.Seeds, "and") + " among these " +
			words.Plural(len(p.Members), "node") + ", " + strings.Join(clauses, ", and ")
	}
	return among(p) + strings.Join(clauses, ", and ") + c.seedsPart(p, t)
}

// seedsPart ends a sentence with how much of a set is the seeds'.
func (c *contrastCollector) seedsPart(p *Pattern, t *contrastTally) string {
	if len(c.options.Seeds) == 0 {
		return ""
	}
	seeds := c.names(c.options.Seeds, "and")
	if t.seedShare == 0 && c.absence() != "" {
		return "; " + seeds + " has " + c.absence()
	}
	part, whole := words.Percent(t.seedShare), "the change"
	if t.seedShare == 0 {
		part = "none"
	}
	if p.Kind == "core" {
		whole = "what was kept"
	}
	return "; " + part + " of " + whole + " is on ties of " + seeds
}
