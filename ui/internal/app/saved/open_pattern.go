package saved

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"chiaro/miners"
)

type patternJSON struct {
	Kind, Summary string
	Score         float64

	Nodes, Names              []string
	Seeds, Core, Gained, Lost []string
	Places                    [][]float64
	Edges                     []struct {
		Source, Target string
		A, B           float64
	}

	PValue     *float64  `json:"p_value"`
	NullScores []float64 `json:"null_scores"`
	DenseIn    string    `json:"dense_in"`
	Proven     bool

	Fitness    float64
	Subspace   map[string]float64
	TraitNames []string `json:"trait_names"`
	Traits     []struct {
		Values   []string
		Likeness []float64
	}

	Shape       *miners.Shape
	Links       []linkJSON
	Support     float64
	Timeline    *miners.Timeline
	Occurrences []occurrenceJSON
}

var kinds = map[string][]string{
	"contrast":     {"core", "contrast"},
	"quasicliques": {"quasiclique"},
	"communities":  {"community"},
	"formation":    {"link", "hyperclique", "correlation", "contrast"},
	"dynamic":      {"dynamic"},
}

// patternReader builds a pattern, and keeps the first fault that it meets.
type patternReader struct {
	*patternJSON
	p     miners.Pattern
	index map[string]int32
	fault error
}

func (r *patternReader) require(holds bool, problem string) bool {
	if !holds && r.fault == nil {
		r.fault = errors.New(problem)
	}
	return holds
}

// member finds an id. The pattern has at least one member, so 0 is safe to use.
func (r *patternReader) member(id string) int32 {
	i, known := r.index[id]
	if !known && r.fault == nil {
		r.fault = fmt.Errorf("%q is not among its nodes", id)
	}
	return i
}

func (j *patternJSON) pattern(miner *miners.Miner) (miners.Pattern, error) {
	r := patternReader{patternJSON: j, p: miners.Pattern{
		Kind: j.Kind, Score: j.Score, Summary: j.Summary, DenseIn: j.DenseIn, Proven: j.Proven, Fitness: j.Fitness,
		Support: j.Support,
	}}
	if known, listed := kinds[miner.Name]; listed && !slices.Contains(known, j.Kind) {
		return r.p, fmt.Errorf("%s has no kind %q", miner.Name, j.Kind)
	}
	if len(j.Nodes) == 0 {
		return r.p, errors.New("it has no nodes")
	}
	r.members()
	if miner.Name == "formation" || miner.Name == "dynamic" {
		r.shape(miner.Name == "dynamic")
	} else {
		r.edges()
	}
	r.require(j.DenseIn == "a" || j.DenseIn == "b" ||
		j.DenseIn == "" && j.Kind != "quasiclique", `"dense_in" must be "a" or "b"`)
	if j.PValue != nil {
		r.require(*j.PValue > 0 && *j.PValue <= 1, `"p_value" must be above 0 and at most 1`)
		r.require(!slices.ContainsFunc(j.NullScores, func(x float64) bool { return x < 0 }), "a null score is below 0")
		r.p.Significance = &miners.Significance{P: *j.PValue, Null: j.NullScores}
	}
	if miner.Name == "communities" {
		r.community()
	}
	return r.p, r.fault
}

func (r *patternReader) members() {
	members := make([]miners.Member, len(r.Nodes))
	r.p.Members = members
	r.index = make(map[string]int32, len(members))
	for i, id := range r.Nodes {
		members[i] = miners.Member{ID: id, Name: id}
		r.index[id] = int32(i)
	}
	r.require(len(r.index) == len(members), "a node is listed twice")
	if r.require(r.Names == nil || len(r.Names) == len(members), `"names" and "nodes" differ in length`) {
		for i, name := range r.Names {
			members[i].Name = name
		}
	}
	for _, id := range r.Seeds {
		members[r.member(id)].Seed = true
	}
	roles := []miners.Role{miners.RoleCore, miners.RoleGained, miners.RoleLost}
	for i, ids := range [][]string{r.Core, r.Gained, r.Lost} {
		for _, id := range ids {
			members[r.member(id)].Role = roles[i]
		}
	}
	if r.require(r.Places == nil || len(r.Places) == len(members), `"places" and "nodes" differ in length`) {
		for i, at := range r.Places {
			if at != nil && r.require(len(at) == 2 && math.Abs(at[0]) <= 90 &&
				math.Abs(at[1]) <= 360, "a place is not a latitude and a longitude") {
				members[i].Place = &miners.Place{Latitude: at[0], Longitude: at[1]}
			}
		}
	}
}

func (r *patternReader) edges() {
	r.p.Edges = slices.Grow(r.p.Edges, len(r.Edges))
	for _, e := range r.Edges {
		u, v := r.member(e.Source), r.member(e.Target)
		r.require(u != v, "an edge joins a node to itself")
		r.require(e.A >= 0 && e.B >= 0, "an edge has a negative weight")
		r.p.Edges = append(r.p.Edges, miners.Edge{Source: min(u, v), Target: max(u, v), A: e.A, B: e.B})
	}
}

// community does not rely on the order of an object's fields, which other tools change.
func (r *patternReader) community() {
	rest := maps.Clone(r.Subspace)
	take := func(attribute string) {
		r.require(rest[attribute] > 0, `"subspace" must give a weight above 0 to each attribute`)
		r.p.Subspace = append(r.p.Subspace, miners.AttributeWeight{Attribute: attribute, Weight: rest[attribute]})
		delete(rest, attribute)
	}
	for _, attribute := range r.TraitNames {
		take(attribute)
	}
	for _, attribute := range slices.SortedFunc(maps.Keys(rest), func(a, b string) int {
		return cmp.Or(cmp.Compare(rest[b], rest[a]), cmp.Compare(a, b))
	}) {
		take(attribute)
	}
	if !r.require(r.Traits == nil || len(r.Traits) == len(r.Nodes), `"traits" and "nodes" differ in length`) {
		return
	}
	for i, traits := range r.Traits {
		n := len(traits.Values)
		if !r.require(n == len(traits.Likeness) && n == len(r.TraitNames), `"traits" do not match "trait_names"`) {
			return
		}
		for k, likeness := range traits.Likeness {
			r.require(likeness >= -slack && likeness <= 1+slack, "a likeness is not from 0 to 1")
			r.p.Members[i].Traits = append(r.p.Members[i].Traits,
				miners.Trait{Text: traits.Values[k], Likeness: likeness})
		}
	}
}

const slack = 1e-9
