package miners

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"sync"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/overview"
)

// Diff is the miner of the whole picture. Its result is one pattern, of kind "overview", with an
// Overview. It searches for no sets of nodes, so All leaves it out; Named finds it as "diff".
func Diff() *Miner { return diffMiner }

var diffMiner = &Miner{
	Name:     "diff",
	Title:    "Overview",
	Question: "How much changed, between which groups, and who moved?",
	Family:   Overviews,
	Kinds:    []string{"overview"},
	About: "Counts the nodes, ties and weight that A and B share, and adds up the weight between groups: " +
		"the values of --by, or else communities. Then lists the nodes that moved between groups, rose, fell, " +
		"arrived or left, and the ties that changed most. Of subjects or samples, each tie has a statistic, " +
		"and --threshold adds the Network-Based Statistic.",
	Examples: `chiaro diff sample:flights
chiaro diff sample:flights --by state -o states.svg
chiaro diff before.csv after.csv --nodes people.csv --by team --format json
chiaro diff messages.csv --split 2020-03 --seed Ada --top all --format csv
chiaro diff scans/ --subjects people.csv --condition group --threshold 3.1 --permutations 999`,
	Params: []Param{
		{
			Name: "by", Kind: AttributeName, Unset: "communities", Applies: whenAttributes, Use: NoSweep,
			Help: "Node attribute whose values are the groups; without it they are communities.",
		},
		seedParam("Node whose ties are listed, in place of the largest changes anywhere."),
		topParam("20", "Most entries in each list; the groups and their blocks are always whole."),
		tailParam,
		thresholdParam,
		permutationsParam(999, "Shuffles of A and B that give p-values; more resolve a smaller p."),
		unitParam,
		countsParam,
		randomSeedParam,
		historyParam,
		historyStepParam,
		historyBinsParam,
	},
	followsTies: true,
	needs:       needsPair,
	mine:        mineDiff,
}

// namesInGroup is how many leading members a community is named after.
const namesInGroup = 3

func mineDiff(ctx context.Context, j *job) (Result, error) {
	by, err := j.groupingAttribute()
	if err != nil {
		return Result{}, err
	}
	seeds, err := j.seeds()
	if err != nil {
		return Result{}, err
	}
	census, err := overview.Count(ctx, j.data)
	if err != nil {
		return Result{}, err
	}
	if math.IsInf(2*(census.Weight.SizeA+census.Weight.SizeB), 0) {
		return Result{}, errors.New("the weights are too large to add up; scale them down, or use --weights log")
	}
	d := diffJob{job: j, census: census, by: by, top: j.values.whole("top", math.MaxInt32)}
	d.ties, err = d.newTieJob(ctx)
	if err != nil {
		return Result{}, err
	}
	found, err := d.lists(ctx, seeds)
	if err != nil {
		return Result{}, err
	}
	partial := d.result(found)
	j.report(Progress{Stage: "finding the groups", Fraction: -1, Partial: &partial})
	found, err = d.withGroups(ctx, found)
	if err != nil {
		return partial, err
	}
	result := d.result(found)
	result.Notes = d.notes(&found, seeds)
	result.Complete = true
	if d.shuffles() == 0 {
		return result, nil
	}
	return d.test(ctx, result, found)
}

// groupingAttribute is the attribute of the by parameter, or nil if that is unset.
func (j *job) groupingAttribute() (*graph.Attribute, error) {
	name := j.values.Get("by")
	if name == "" {
		return nil, nil
	}
	attribute := j.data.Attribute(name)
	if attribute != nil {
		return attribute, nil
	}
	if len(j.data.Attributes) == 0 {
		return nil, fmt.Errorf("--by %q needs node attributes, and the data has none; give a table with --nodes", name)
	}
	const maxNamed = 8
	var names []string
	for i := range min(len(j.data.Attributes), maxNamed) {
		names = append(names, strconv.Quote(j.data.Attributes[i].Name))
	}
	return nil, fmt.Errorf("--by %q is not a node attribute; give one such as %s", name, words.List(names, "or"))
}

// diffJob is a run of the Diff miner, once the census is taken.
type diffJob struct {
	*job
	census *overview.Census
	by     *graph.Attribute // nil for communities
	top    int
	ties   *tieJob // nil without subjects or samples
}

func (d diffJob) result(found Overview) Result {
	pattern := Pattern{Kind: "overview", Network: d.data.Kind, Overview: &found}
	if d.ties != nil {
		pattern.Subjects = d.subjects()
	}
	pattern.Summary = diffSummary(found.Totals, d.data.Kind)
	// The score is the share of the weight that is not in both graphs.
	weight := found.Totals.Weight
	if changed := weight.OnlyA + weight.OnlyB; changed > 0 {
		pattern.Score = changed / (changed + weight.Both)
	}
	return Result{Patterns: []Pattern{pattern}, Claim: "exact counts"}
}

// lists is all that needs no groups.
func (d diffJob) lists(ctx context.Context, seeds []int32) (Overview, error) {
	nodes, err := d.census.NodeLists(ctx, d.top)
	if err != nil {
		return Overview{}, err
	}
	c := d.census
	found := Overview{
		Totals: Totals{
			Nodes: Overlap[int](c.Nodes), Edges: Overlap[int](c.Edges), Reweighted: c.Reweighted, Flipped: c.Flipped,
			A: c.Weight.A, B: c.Weight.B, Weight: Overlap[float64]{c.Kept, c.Lost, c.Gained},
		},
		Risers: mapped(nodes.Risers, d.node), Fallers: mapped(nodes.Fallers, d.node),
		Arrived: mapped(nodes.Arrived, d.node), Left: mapped(nodes.Left, d.node),
	}
	if d.by != nil {
		found.By = d.by.Name
	}
	if d.ties != nil {
		err = d.ties.rank(ctx, &found, seeds)
		return found, err
	}
	ties, err := overview.ChangedTies(ctx, d.data, seeds, d.directionSign(), d.top)
	found.Ties = mapped(ties, d.tie)
	return found, err
}

func (d diffJob) withGroups(ctx context.Context, found Overview) (Overview, error) {
	groups, err := d.groups(ctx)
	if err != nil {
		return found, err
	}
	blocks, err := overview.Blocks(ctx, d.data, groups)
	if err != nil {
		return found, err
	}
	movers, err := d.census.Movers(ctx, d.data, groups, d.top)
	if err != nil {
		return found, err
	}
	found.Groups = mapped(groups.Members, d.group)
	found.Blocks = mapped(blocks, func(b overview.Block) Block {
		return Block{From: int(b.From), To: int(b.To), A: b.A, B: b.B, Expected: b.Expected}
	})
	found.Movers = mapped(movers, func(m overview.Mover) Mover {
		return Mover{
			NodeChange: d.node(m.Node), From: int(m.From), To: int(m.To), Score: m.Score,
			FromA: m.FromShare.A, FromB: m.FromShare.B, ToA: m.ToShare.A, ToB: m.ToShare.B,
		}
	})
	return found, nil
}

// diffMemo keeps the last communities, since a new seed or a longer list does not change them.
type diffMemo struct {
	sync.Mutex
	randomSeed int
	groups     overview.Groups
	test       groupTestMemo
}

func (d diffJob) groups(ctx context.Context) (overview.Groups, error) {
	if d.by != nil {
		return d.census.ByValue(ctx, d.by)
	}
	randomSeed := d.values.whole("random-seed", 1)
	memo := memoOf[diffMemo](d.job)
	memo.Lock()
	groups, known := memo.groups, memo.groups.Of != nil && memo.randomSeed == randomSeed
	memo.Unlock()
	if known {
		return groups, nil
	}
	groups, err := d.census.Communities(ctx, d.data, uint64(randomSeed))
	if err != nil {
		return groups, err
	}
	memo.Lock()
	defer memo.Unlock()
	memo.randomSeed = randomSeed
	memo.groups = groups
	return groups, nil
}

func (d diffJob) group(members []int32) Group {
	strength := d.census.Sum(members)
	group := Group{Nodes: mapped(members, d.data.Nodes.ID), A: strength.A, B: strength.B}
	if d.by != nil {
		group.Name = groupName(d.by, members[0])
		group.Label = group.Name
		return group
	}
	leaders := mapped(members[:min(len(members), namesInGroup)], d.data.Nodes.Label)
	group.Name = strings.Join(leaders, ", ")
	group.Label = leaders[0]
	return group
}

// groupName is a node's value of an attribute, as the name of its group.
func groupName(attribute *graph.Attribute, u int32) string {
	value := attribute.Text(u)
	if value == "" {
		return "(no " + attribute.Name + ")"
	}
	return value
}

func (d diffJob) node(u int32) NodeChange {
	strength := d.census.Strengths[u]
	return NodeChange{ID: d.data.Nodes.ID(u), Name: d.data.Nodes.Label(u), A: strength.A, B: strength.B}
}

func (d diffJob) tie(edge overview.Edge) TieChange {
	nodes := d.data.Nodes
	return TieChange{
		Source: nodes.ID(edge.Source), SourceName: nodes.Label(edge.Source),
		Target: nodes.ID(edge.Target), TargetName: nodes.Label(edge.Target),
		A: edge.A, B: edge.B,
	}
}

// mapped converts each item of a list. No items give nil.
func mapped[From, To any](items []From, convert func(From) To) []To {
	if len(items) == 0 {
		return nil
	}
	converted := memory.Make[To](len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
