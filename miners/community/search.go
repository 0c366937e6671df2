package community

import (
	"slices"

	"chiaro/internal/parallel"
)

// batch is how many starts are climbed between looks at what was found. It is
// fixed, so that the starts that are skipped do not depend on the cores.
const batch = 16

// likeSeeds is the paper's Algorithm 1.
func (s *search) likeSeeds() (Result, error) {
	subspace := s.targetSubspace()
	if s.stopped() {
		return Result{}, nil
	}
	if len(subspace.Weights) == 0 {
		return Result{}, ErrNothingInCommon
	}
	m := newMetric(s.table, subspace)
	m.narrow()
	weighted := newNetwork(s.graph, s.Estimator)
	weighted.use(m)
	weighted.weighAll(s.ctx)
	if s.stopped() {
		return Result{Subspace: subspace}, nil
	}
	starts := propagate(s.ctx, weighted.backbone(s.ctx), s.random(backboneStream))
	if s.Estimator == Robust {
		starts = slices.Insert(starts, 0, subspace.Exemplars)
	}
	found := newFindings(s, subspace)
	gauges := make([]*comparer, len(s.climbers))
	for worker := range gauges {
		gauges[worker] = m.newComparer()
		if s.climbers[worker] == nil {
			s.climbers[worker] = newClimber(weighted)
		}
		s.climbers[worker].network = weighted
	}
	result := s.climbAll(found, len(starts), func(worker, i int) Community {
		if s.Estimator == Robust && found.covers(starts[i]) {
			return Community{}
		}
		return s.assess(gauges[worker], found, s.climbers[worker].climb(s.ctx, starts[i]))
	})
	holdsSeeds := func(c Community) bool { return within(s.Seeds, c.Members) }
	// also beyond Top
	together := !subspace.Tentative && slices.ContainsFunc(result.Communities[:result.Found], holdsSeeds)
	subspace.SeedsApart = result.Complete && !together && m.likeness(s.Seeds) < m.exemplars/2
	return result, nil
}

// aroundSeed is the one-seed variant of the paper's section 3.4.
func (s *search) aroundSeed() (Result, error) {
	seed := s.Seeds[0]
	subspaces := s.neighborhoods(seed)
	if s.Estimator == Robust && len(subspaces[0].Exemplars) > 1 {
		subspaces = append(subspaces, s.subspaceOf(s.Seeds))
	}
	subspaces = slices.DeleteFunc(subspaces, func(subspace *Subspace) bool { return len(subspace.Weights) == 0 })
	if len(subspaces) == 0 && !s.stopped() {
		return Result{}, ErrNothingInCommon
	}
	return s.climbAll(newFindings(s, nil), len(subspaces), func(worker, i int) Community {
		c, subspace := s.localClimber(worker), subspaces[i]
		if s.Estimator == Robust && !s.NoExtension {
			subspace = s.refine(c, subspace)
		}
		c.network.use(newMetric(s.table, subspace))
		return s.assess(c.network.comparer, nil, c.climb(s.ctx, subspace.Exemplars))
	}), nil
}

// climbAll runs the climbs in parallel. A climb may read found, and returns a
// community without members if it has nothing to add.
func (s *search) climbAll(found *findings, count int, climb func(worker, i int) Community) Result {
	for from := 0; from < count; from += batch {
		climbed := make([]Community, min(batch, count-from))
		parallel.Each(s.ctx, len(climbed), func(worker, i int) {
			if c := climb(worker, from+i); !s.stopped() {
				climbed[i] = c
			}
		})
		for _, c := range climbed {
			found.add(c)
		}
		if s.stopped() || found.stored > s.maxStored {
			return found.result()
		}
		if s.Progress != nil {
			s.Progress(float64(from+len(climbed))/float64(count), found.result)
		}
	}
	result := found.result()
	result.Complete = !s.stopped()
	return result
}

// assess scores members, unless known, which may be nil, has them already.
func (s *search) assess(g *comparer, known *findings, members []int32) Community {
	if len(members) < 2 || known != nil && known.has(members) {
		return Community{}
	}
	c := Community{Members: members, Subspace: g.subspace, Likeness: g.likeness(members)}
	merit := 1.0
	if s.Estimator == Robust {
		// Without this discount, a sparse graph's isolated pairs come before its real groups.
		size := float64(len(members))
		merit = (c.Likeness - g.margin(len(members))) * (size - 1) / (size + 2)
	}
	if merit > slack {
		c.Fitness = g.fitness(s, members)
		c.Score = c.Fitness * merit
	}
	return c
}
