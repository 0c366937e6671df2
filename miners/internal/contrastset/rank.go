package contrastset

import "context"

// rankAfter is the number of sets that are each solved anew. For the sets after them it pays to
// set up a ranking, which reuses its work. Tests lower it.
var rankAfter = 5

// nextRanked finds the next set among the admitted nodes, and admits more until none that is
// left out could be in it.
func (s *search) nextRanked(ctx context.Context) ([]int32, float64, error) {
	const lowering, negligible = 4, 1e-3
	for {
		if s.ranking == nil {
			s.ranking = s.current.NewRanking(s.taken, s.last.Score, len(s.last.Nodes)-len(s.anchor))
		}
		found, score, err := s.ranking.Next(ctx, s.threshold)
		if err != nil || score > 0 || s.threshold == 0 {
			return found, score, err
		}
		threshold := min(s.threshold, s.last.Score) / lowering
		if threshold < s.last.Score*negligible {
			threshold = 0
		}
		s.ranking = nil
		if err := s.admit(ctx, threshold); err != nil {
			return nil, 0, err
		}
	}
}
