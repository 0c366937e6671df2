package graph

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

var tiedKinds = []Kind{{Directed: true}, {Signed: true}, {Directed: true, Signed: true}}

func numberedNodes(n int) *Nodes {
	ids := make([]string, n)
	for i := range ids {
		ids[i] = strconv.Itoa(i)
	}
	nodes, _ := NewNodes(ids, nil)
	return nodes
}

func rowsOfKind(random *rand.Rand, n, count int, kind Kind) (rows Rows) {
	weighted := kind.Signed || random.IntN(2) == 0
	for range count {
		rows.Source = append(rows.Source, random.Int32N(int32(n)))
		rows.Target = append(rows.Target, random.Int32N(int32(n)))
		weight := float64(1 + random.IntN(3))
		if kind.Signed && random.IntN(2) == 0 {
			weight = -weight
		}
		if weighted {
			rows.Weight = append(rows.Weight, weight)
		}
	}
	return rows
}

// naiveEdges has the merged weight of each ordered pair; without direction, of both orders.
func naiveEdges(rows Rows, kind Kind, merge Merge) map[[2]int32]float64 {
	lists := map[[2]int32][]float64{}
	for i, u := range rows.Source {
		v := rows.Target[i]
		if u == v {
			continue
		}
		lists[[2]int32{u, v}] = append(lists[[2]int32{u, v}], rows.WeightAt(i))
		if !kind.Directed {
			lists[[2]int32{v, u}] = append(lists[[2]int32{v, u}], rows.WeightAt(i))
		}
	}
	edges := map[[2]int32]float64{}
	for pair, weights := range lists {
		sum := 0.0
		for _, weight := range weights {
			sum += weight
		}
		merged := [...]float64{sum, slices.Max(weights), sum / float64(len(weights))}[merge]
		if merged != 0 {
			edges[pair] = merged
		}
	}
	return edges
}

func checkSide(t *testing.T, side Side, kind Kind, want map[[2]int32]float64) {
	t.Helper()
	for u := range int32(side.Graph.Len()) {
		for v := range int32(side.Graph.Len()) {
			size := math.Abs(want[[2]int32{u, v}])
			if kind.Directed {
				size += math.Abs(want[[2]int32{v, u}])
			}
			if math.Abs(side.Weight(u, v)-want[[2]int32{u, v}]) > 1e-9 ||
				math.Abs(side.Graph.Weight(u, v)-size) > 1e-9 {
				t.Fatalf("%+v: %d→%d weighs %v, and %v merged; want %v and %v",
					kind, u, v, side.Weight(u, v), side.Graph.Weight(u, v), want[[2]int32{u, v}], size)
			}
		}
	}
	count := len(want)
	if !kind.Directed {
		count /= 2
	}
	if side.EdgeCount() != count {
		t.Fatalf("%+v: %d edges, want %d", kind, side.EdgeCount(), count)
	}
}

func TestSidesOfEveryKindEqualNaiveMerging(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 1))
	for round := range 300 {
		n, kind, merge := 1+random.IntN(9), tiedKinds[round%3], Merge(random.IntN(3))
		data := &Dataset{Nodes: numberedNodes(n), Kind: kind, Weighting: Weighting{Merge: merge}}
		rowsA, rowsB := rowsOfKind(random, n, random.IntN(50), kind), rowsOfKind(random, n, random.IntN(50), kind)
		data = data.WithSides(data.NewSide(rowsA), data.NewSide(rowsB))
		a, b := naiveEdges(rowsA, kind, merge), naiveEdges(rowsB, kind, merge)
		checkSide(t, data.A, kind, a)
		checkSide(t, data.B, kind, b)
		for u := range int32(n) {
			var got, want []Tie
			data.EachTie(u, func(tie Tie) { got = append(got, tie) })
			for v := range int32(n) {
				tie := Tie{To: v, A: a[[2]int32{u, v}], B: b[[2]int32{u, v}]}
				if kind.Directed {
					tie.InA, tie.InB = a[[2]int32{v, u}], b[[2]int32{v, u}]
				}
				if tie != (Tie{To: v}) {
					want = append(want, tie)
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%+v: the ties of %d are %v, want %v", kind, u, got, want)
			}
		}
	}
}

func TestWeightingAndMeansKeepDirectionAndSign(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 2))
	const n, subjects = 6, 4
	for round := range 90 {
		kind := tiedKinds[round%3]
		data := &Dataset{Nodes: numberedNodes(n), Kind: kind, Weighting: Weighting{MinWeight: 1, Scale: ScaleLog}}
		var cohort []Side
		want := map[[2]int32]float64{}
		for range subjects {
			rows := rowsOfKind(random, n, 40, kind)
			cohort = append(cohort, data.NewSide(rows))
			for pair, weight := range naiveEdges(rows, kind, MergeSum) {
				want[pair] += weight / subjects
			}
		}
		for pair, weight := range want {
			want[pair] = math.Copysign(1+math.Log(math.Abs(weight)), weight)
			if math.Abs(weight) < 1 {
				delete(want, pair)
			}
		}
		mean := MeanSide(cohort)
		checkSide(t, data.WithSides(mean, Side{}).A, kind, want)
		checkSide(t, data.WithSides(MeanSide(mean.Subjects()), Side{}).A, kind, want)
	}
}

func TestRowsThatCancelAreNoEdge(t *testing.T) {
	data := &Dataset{Nodes: numberedNodes(2), Kind: Kind{Signed: true}}
	side := data.NewSide(Rows{Source: []int32{0, 1, 0}, Target: []int32{1, 0, 1}, Weight: []float64{0.1, 0.2, -0.3}})
	if side.EdgeCount() != 0 {
		t.Errorf("0.1 + 0.2 − 0.3 left an edge of %v", side.Weight(0, 1))
	}
}

func TestNodesOfOneNameAreToldApart(t *testing.T) {
	nodes, _ := NewNodes([]string{"1", "2", "3"}, []string{"Ada", "Bo", "Ada"})
	labels := []string{nodes.Label(0), nodes.Label(1), nodes.Label(2)}
	if want := []string{"Ada (1)", "Bo", "Ada (3)"}; !slices.Equal(labels, want) {
		t.Errorf("the labels are %q, want %q", labels, want)
	}
	u, err := nodes.Find("Ada (3)")
	if u != 2 || err != nil {
		t.Errorf("a label finds %d, %v", u, err)
	}
}

func TestSortedListsGiveTheSameSides(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 3))
	for round := range 60 {
		n, kind := 2+random.IntN(8), Kind{Signed: round%2 == 1}
		edges := naiveEdges(rowsOfKind(random, n, 30, kind), kind, MergeSum)
		rows := Rows{Weight: []float64{}}
		for u := range int32(n) {
			for v := u + 1; v < int32(n); v++ {
				if weight := edges[[2]int32{u, v}]; weight != 0 {
					rows.Source, rows.Target = append(rows.Source, u), append(rows.Target, v)
					rows.Weight = append(rows.Weight, weight)
				}
			}
		}
		if !isSortedList(rows, kind.Signed) {
			t.Fatalf("%v is not taken as sorted", rows)
		}
		checkSide(t, (&Dataset{Nodes: numberedNodes(n), Kind: kind}).NewSide(rows), kind, edges)
	}
}
