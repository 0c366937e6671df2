package shuffle

import "math"

// The excess of a share or a count is the signed root of a likelihood ratio G, of "the data and the
// references have rates of their own" against "they have one". For independent cases it would be a
// z-score. It is finite where the references have no hit, and grows with the cases that it rests on.

// OfShare judges hits among cases.
func OfShare(hits, cases float64, chance Count) Verdict {
	expected := 0.0
	if chance.Cases > 0 {
		expected = chance.Hits / chance.Cases
	}
	// Cases that chance hardly ever makes are no reason to doubt what follows them.
	others := max(chance.Cases, cases)
	share := hits / cases
	pooled := (hits + expected*others) / (cases + others)
	divergence := func(p float64) float64 { return logRatio(p, pooled) + logRatio(1-p, 1-pooled) }
	return Verdict{expected, signedRoot(cases*divergence(share)+others*divergence(expected), share-expected)}
}

// OfCount judges a number of occurrences.
func OfCount(hits float64, chance Count) Verdict {
	references := float64(chance.References)
	expected := chance.Hits / references
	pooled := (hits + chance.Hits) / (1 + references)
	return Verdict{expected, signedRoot(logRatio(hits, pooled)+references*logRatio(expected, pooled), hits-expected)}
}

// OfScore judges a score that allows for the size of its evidence already, by the plain difference.
func OfScore(score float64, chance Count) Verdict {
	expected := chance.Hits / float64(chance.References)
	return Verdict{expected, rounded(score - expected)}
}

// logRatio is x·ln(x/y), and 0 for an x of 0.
func logRatio(x, y float64) float64 {
	if x <= 0 || y <= 0 {
		return 0
	}
	return x * math.Log(x/y)
}

func signedRoot(logLikelihood, sign float64) float64 {
	return rounded(math.Copysign(math.Sqrt(2*max(logLikelihood, 0)), sign))
}

// rounded makes patterns that tie do so on every machine.
func rounded(excess float64) float64 {
	const precision = 1e4
	return math.Round(excess*precision) / precision
}
