package shape

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func renumbered(s Shape, position []int) Shape {
	moved := Shape{Labels: make([]int32, len(s.Labels)), Edges: s.movedEdges(nil, position)}
	for v, label := range s.Labels {
		moved.Labels[position[v]] = label
	}
	return moved
}

func permutations(n int) (all [][]int) {
	if n == 0 {
		return [][]int{nil}
	}
	for _, shorter := range permutations(n - 1) {
		for at := range n {
			all = append(all, slices.Insert(slices.Clone(shorter), at, n-1))
		}
	}
	slices.SortFunc(all, slices.Compare)
	return all
}

func randomShape(random *rand.Rand, n int) Shape {
	s := Shape{}
	kinds := 1 + random.Int32N(2)
	density := random.Float64()
	for v := range n {
		s.Labels = append(s.Labels, random.Int32N(kinds))
		for u := range v {
			if random.Float64() < density {
				s.Edges = append(s.Edges, Edge{v, u, random.Int32N(kinds)})
			}
		}
	}
	return s
}

func checkCanonical(t *testing.T, random *rand.Rand, s Shape) {
	t.Helper()
	want, position := Canonical(s)
	if renumbered(s, position).Key() != want.Key() {
		t.Fatalf("%v does not take %v to %v", position, s, want)
	}
	for range 4 {
		if got, _ := Canonical(renumbered(s, random.Perm(len(s.Labels)))); got.Key() != want.Key() {
			t.Fatalf("%v has two forms, %v and %v", s, got, want)
		}
	}
}

func TestCanonicalIgnoresNumbering(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 2000 {
		checkCanonical(t, random, randomShape(random, random.IntN(10)))
	}
	for _, s := range symmetricShapes() {
		checkCanonical(t, random, s)
	}
	// Refinement tells no nodes of a regular graph apart, so these need the search.
	for range 200 {
		s := Shape{Labels: make([]int32, 12)}
		for range 3 {
			for pair := range slices.Chunk(random.Perm(12), 2) {
				s.Edges = append(s.Edges, Edge{From: pair[0], To: pair[1]})
			}
		}
		checkCanonical(t, random, s)
	}
}

func TestAutomorphismsEqualTryingEveryPermutation(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for range 300 {
		s := randomShape(random, 1+random.IntN(6))
		key := renumbered(s, identity(len(s.Labels))).Key()
		want := slices.DeleteFunc(permutations(len(s.Labels)), func(p []int) bool {
			return renumbered(s, p).Key() != key
		})
		if got := Automorphisms(s); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%v: got %v, want %v", s, got, want)
		}
	}
}

func symmetricShapes() map[string]Shape {
	build := func(n int, joined func(u, v int) bool) Shape {
		s := Shape{Labels: make([]int32, n)}
		for v := range n {
			for u := range v {
				if joined(u, v) {
					s.Edges = append(s.Edges, Edge{From: u, To: v})
				}
			}
		}
		return s
	}
	return map[string]Shape{
		"path":      build(4, func(u, v int) bool { return v == u+1 }),
		"star":      build(31, func(u, _ int) bool { return u == 0 }),
		"spider":    build(25, func(u, v int) bool { return u == 0 && v <= 12 || u > 0 && v == u+12 }),
		"ring":      build(24, func(u, v int) bool { return v == u+1 || v == u+23 }),
		"clique":    build(10, func(_, _ int) bool { return true }),
		"bipartite": build(12, func(u, v int) bool { return u < 6 && v >= 6 }),
		"rooks":     build(16, func(u, v int) bool { return u/4 == v/4 || u%4 == v%4 }),
	}
}

func BenchmarkCanonical(b *testing.B) {
	for name, s := range symmetricShapes() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Canonical(s)
			}
		})
	}
}
