package miners

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/study"
	"chiaro/miners/graph"
)

// scipyScript reads a list of cases, and writes the statistics and the sizes of the components of each.
const scipyScript = `
import json, sys
import numpy as np
from scipy import linalg, sparse, stats

def t_of(y, case):
    side = np.arange(len(y)) >= case["InA"]
    known = ~np.isnan(y)
    if not case["Adjusted"]:
        return stats.ttest_ind(y[side & known], y[~side & known]).statistic
    site = np.array(case["Site"])
    x = np.column_stack([np.ones(len(y)), case["Age"], site == 1, site == 2, side])[known]
    beta, squares, rank, _ = linalg.lstsq(x, y[known])
    return beta[-1] / np.sqrt(squares / (len(x) - rank) * linalg.inv(x.T @ x)[-1, -1])

def z_of(x, y, case):
    side = np.arange(len(y)) >= case["InA"]
    known = ~np.isnan(x + y)
    correlate = stats.spearmanr if case["Spearman"] else stats.pearsonr
    a, b = ~side & known, side & known
    variance = (1 / (a.sum() - 3) + 1 / (b.sum() - 3)) * (1.06 if case["Spearman"] else 1)
    return (np.arctanh(correlate(x[b], y[b])[0]) - np.arctanh(correlate(x[a], y[a])[0])) / np.sqrt(variance)

answers = []
for case in json.load(sys.stdin):
    values, pairs = np.array(case["Values"], float), np.array(case["Pairs"])
    if case["OfSamples"]:
        t = np.array([z_of(values[u], values[v], case) for u, v in pairs])
    else:
        t = np.array([t_of(y, case) for y in values])
    beyond = pairs[np.abs(t) > 2]
    graph = sparse.coo_matrix((np.ones(len(beyond)), beyond.T), shape=(case["Nodes"],) * 2)
    _, labels = sparse.csgraph.connected_components(graph, directed=False)
    sizes = sorted((int(n) for n in np.bincount(labels[beyond[:, 0]]) if n), reverse=True)
    answers.append({"T": t.tolist(), "Sizes": sizes})
json.dump(answers, sys.stdout)
`

func TestTiesAndComponentsAgreeWithScipy(t *testing.T) {
	if testing.Short() {
		t.Skip("starts Python")
	}
	type question struct {
		*studyCase
		OfSamples bool
		Pairs     []study.Pair
		Values    [][]*float64 // null where missing
	}
	var questions []question
	var found []*Overview
	for round := range 8 {
		random := rand.New(rand.NewPCG(22, uint64(round)))
		q := question{studyCase: newStudyCase(random, 17, 23, 12), OfSamples: round >= 4}
		if missing := 0.05 * float64(round%2); q.OfSamples {
			q.withVariables(random, missing).Spearman = round/2%2 == 1
		} else {
			q.withTies(random, graph.Kind{Signed: true}, missing).Adjusted = round/2%2 == 1
		}
		data := q.dataset(t)
		got, _ := diffRun(t, data, "top=all threshold=2")
		rows := q.variables
		for _, tie := range got.Ties {
			q.Pairs = append(q.Pairs, studyPair(data, tie))
			if !q.OfSamples {
				rows = append(rows, q.ties[studyPair(data, tie)])
			}
		}
		q.Values = mapped(rows, func(row []float64) []*float64 {
			return mapped(row, func(x float64) *float64 {
				if math.IsNaN(x) {
					return nil
				}
				return &x
			})
		})
		questions, found = append(questions, q), append(found, got)
	}
	input, _ := json.Marshal(questions)
	python := exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", scipyScript)
	var complaint bytes.Buffer
	python.Stdin, python.Stderr = bytes.NewReader(input), &complaint
	output, err := python.Output()
	if err != nil && (complaint.Len() == 0 || strings.Contains(complaint.String(), "ModuleNotFoundError")) {
		t.Skip("needs /usr/bin/python3 with scipy")
	}
	var answers []struct {
		T     []float64
		Sizes []int
	}
	if err := json.Unmarshal(output, &answers); err != nil || len(answers) != len(found) {
		t.Fatal(err, complaint.String())
	}
	for i, got := range found {
		statistics := mapped(got.Ties, func(tie TieChange) float64 { return tie.Test.T })
		sizes := mapped(got.Tests.Components, func(c Component) int { return len(c.Ties) })
		if len(sizes) == 0 || !slices.EqualFunc(statistics, answers[i].T, studyNear) ||
			!slices.Equal(sizes, answers[i].Sizes) {
			t.Errorf("case %d: got %v and %v; scipy has %+v", i, statistics, sizes, answers[i])
		}
	}
}
