package miners

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// job is one run, as an adapter sees it.
type job struct {
	session *Session
	miner   *Miner
	data    *graph.Dataset
	values  Values // resolved

	// searched says that only the test against chance is left.
	searched func()

	watching sync.Mutex
	watch    func(Progress)

	grouping *grouping // nil without the parameter by

	findPlaces          sync.Once
	latitude, longitude *graph.Attribute
	x, y                *graph.Attribute
}

// watched reports whether anyone listens, so that partial results need not be
// built for nobody.
func (j *job) watched() bool { return j.watch != nil }

func (j *job) report(progress Progress) {
	if j.watched() {
		j.watching.Lock()
		defer j.watching.Unlock()
		if progress.Partial != nil {
			partial := *progress.Partial
			j.describeNetwork(&partial)
			progress.Partial = &partial
		}
		j.watch(progress)
	}
}

// memoOf is the miner's own store in the session. Runs may overlap, so T must
// do its own locking.
func memoOf[T any](j *job) *T {
	stored, _ := j.session.memos.LoadOrStore(j.miner.Name, new(T))
	return stored.(*T)
}

// seeds are the nodes of the seed parameter, distinct and in rising order.
func (j *job) seeds() ([]int32, error) {
	var seeds []int32
	for _, text := range j.values["seed"] {
		u, err := j.data.Nodes.Find(text)
		if err != nil {
			return nil, err
		}
		seeds = append(seeds, u)
	}
	slices.Sort(seeds)
	return slices.Compact(seeds), nil
}

// members describes nodes. Both nodes and seeds must be in rising order.
func (j *job) members(nodes, seeds []int32) []Member {
	j.findPlaces.Do(func() {
		j.latitude, j.longitude = j.numericAttribute("latitude", "lat"),
			j.numericAttribute("longitude", "lon", "lng", "long")
		j.x, j.y = j.numericAttribute("x"), j.numericAttribute("y")
	})
	members := memory.Make[Member](len(nodes))
	for i, u := range nodes {
		_, seed := slices.BinarySearch(seeds, u)
		members[i] = Member{ID: j.data.Nodes.ID(u), Name: j.data.Nodes.Name(u), Seed: seed}
		members[i].Namesake = j.data.Nodes.SharesName(u)
		if j.data.Mode != nil {
			members[i].Mode = j.data.Mode[u]
		}
		if j.latitude != nil && j.longitude != nil {
			place := Place{j.latitude.Numbers[u], j.longitude.Numbers[u]}
			if math.Abs(place.Latitude) <= 90 && math.Abs(place.Longitude) <= 360 {
				members[i].Place = &place
			}
		}
		if j.x != nil && j.y != nil && !math.IsNaN(j.x.Numbers[u]) && !math.IsNaN(j.y.Numbers[u]) {
			members[i].Position = &Position{j.x.Numbers[u], j.y.Numbers[u]}
		}
	}
	if j.grouping != nil {
		j.grouping.label(members, nodes)
	}
	return members
}

func (j *job) numericAttribute(names ...string) *graph.Attribute {
	for _, name := range names {
		if attribute := j.data.Attribute(name); attribute != nil && attribute.Kind == graph.Numeric {
			return attribute
		}
	}
	return nil
}

// edgesAmong lists the edges of A and B between nodes, which must be in rising order.
func (j *job) edgesAmong(nodes []int32) []Edge {
	var edges []Edge
	for i, u := range nodes {
		graph.EachNeighbor(j.data.A.Graph, j.data.B.Graph, u, func(v int32, a, b float64) {
			if v < u {
				return
			}
			if k, inside := slices.BinarySearch(nodes, v); inside {
				edges = append(edges, Edge{Source: int32(i), Target: int32(k), A: a, B: b})
			}
		})
	}
	return edges
}

func needsPair(data *graph.Dataset) error {
	const one = "this needs two graphs, and the data is one; "
	switch {
	case data.Paired():
		return nil
	case data.Study == nil:
		return errors.New(one + "give a second file, or name a time or layer column with --columns")
	case data.Study.Condition == "":
		return errors.New(one + "give a second input, or name the column of the groups with --condition")
	}
	return fmt.Errorf(one+"choose two values of %q with -a and -b, which chiaro info lists", data.Study.Condition)
}

func needsTimes(data *graph.Dataset) error {
	if !data.Events.Timed() {
		return errors.New("this needs times, and the data has none; name the time column with --columns time=COL, " +
			"or give three or more snapshot files in order")
	}
	return nil
}
