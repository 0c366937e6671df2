package loaders

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/samples"
	"chiaro/loaders/internal/stream"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// reader is one call of Read.
type reader struct {
	Options
	ctx         context.Context
	columns     network.Assignment
	values      network.Options
	roster      *roster // nil without --subjects
	series      bool    // each table of samples is the time series of one graph
	done, total atomic.Int64
}

// part is one file that was read.
type part struct {
	File
	net    *network.Network
	beside []File // further files that name its nodes and layers
	pieces []File // of a folder that is one table; File then describes the folder

	samples *samples.Table // in place of edges, under --correlate
	missing graph.Rows     // the ties that were not measured
	layers  []*part        // of a stack of matrices, in place of edges
	layer   int            // from 1, if it is one of those
}

// files lists what was read for the part.
func (p *part) files() []File {
	if p.pieces != nil {
		return p.pieces
	}
	return append([]File{p.File}, p.beside...)
}

// Read reads files, folders or "-". Its errors are one line that names the
// file, the place and the remedy.
//
// Two inputs are A and B, and more are snapshots in their order. A folder among
// them is the mean of its graphs; a folder by itself stands for its files.
func Read(ctx context.Context, inputs []string, options Options) (*Source, error) {
	r := &reader{Options: options, ctx: ctx}
	if err := r.check(inputs); err != nil {
		return nil, &OptionError{err.Error()}
	}
	// Opening or reading a pipe may block, which must not outlast ctx.
	source, err := parallel.Await(ctx, func() (*Source, error) {
		return guarded(func() (*Source, error) { return r.read(inputs) })
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return source, err
}

// guarded turns a panic, which may come from one of work's workers, into an error.
func guarded[T any](work func() (T, error)) (result T, err error) {
	defer func() {
		cause := recover()
		if refusal := memory.Refusal(cause); refusal != nil {
			err = refusal
		} else if cause != nil {
			err = fmt.Errorf("the reader failed (%v); check that the file is not damaged, or save it in another format",
				cause)
		}
	}()
	return work()
}

func (r *reader) check(inputs []string) (err error) {
	if len(inputs) == 0 {
		return fmt.Errorf("there is no input; give a file, a folder or -")
	}
	all := append(slices.Clone(inputs), r.Nodes, r.Subjects)
	if first := slices.Index(all, "-"); first >= 0 && slices.Contains(all[first+1:], "-") {
		return fmt.Errorf("standard input can be read only once; give - for one file at most")
	}
	for _, flag := range []struct {
		name, given string
		words       []string
	}{
		{"input-format", r.Format, Formats()},
		{"dates", r.Dates, []string{"dmy", "mdy"}},
		{"negative", r.Negative, []string{"drop", "abs", "keep", "only"}},
		{"decimal", r.Decimal, []string{"point", "comma"}},
		{"correlate", r.Correlate, []string{"pearson", "spearman"}},
		{"header", r.Header, []string{"yes", "no"}},
	} {
		if flag.given != "" && !slices.Contains(flag.words, flag.given) {
			return fmt.Errorf("--%s cannot be %s; give one of %s",
				flag.name, value.Quote(flag.given), strings.Join(flag.words, ", "))
		}
	}
	if r.Encoding != "" {
		if _, err := stream.EncodingNamed(r.Encoding); err != nil {
			return fmt.Errorf("--encoding: %w", err)
		}
	}
	r.columns, err = network.ParseAssignment(r.Columns)
	if err != nil {
		return err
	}
	if err := r.checkStudy(); err != nil {
		return err
	}
	return r.checkKind()
}

// checkKind reads the options that say what kind of network it is, and which part of it to keep.
func (r *reader) checkKind() error {
	members := r.columns[network.Members] != ""
	switch {
	case members && r.Directed:
		return errors.New("--directed cannot go with members=COL, whose pairs have no direction; " +
			"leave it out, or give a source and a target")
	case members && r.TwoMode:
		return errors.New("--two-mode cannot go with members=COL, which ties the members to each other; " +
			"leave it out, or give the member as the source and the event as the target")
	case r.Share && !members && r.columns[network.Event] == "":
		return errors.New("--share needs events; name their column with --columns members=COL or event=COL")
	case len(r.Where) > network.MaxConditions:
		return fmt.Errorf("--where can be given %d times at most; list several values with commas",
			network.MaxConditions)
	}
	r.values = network.Options{Negative: r.Negative, Decimal: r.Decimal, Dates: r.Dates, Directed: r.Directed}
	for _, text := range r.Where {
		condition, err := network.ParseCondition(text, r.values)
		if err != nil {
			return err
		}
		r.values.Where = append(r.values.Where, condition)
	}
	return nil
}

func (r *reader) read(inputs []string) (*Source, error) {
	groups, remarks, err := r.expand(inputs)
	if err != nil {
		return nil, err
	}
	r.measure(filesOf(groups))
	if err := r.readRoster(); err != nil {
		return nil, err
	}
	groups, parts, err := r.readGroups(groups, &remarks)
	if err != nil {
		return nil, err
	}
	a := newAssembly(r.ctx, r.Options, groups, parts)
	a.roster = r.roster
	a.remarks = append(remarks, a.remarks...)
	if r.Nodes != "" {
		nodes, err := r.readNodes(r.Nodes, a.nodeOptions())
		if err != nil {
			return nil, inFile(r.Nodes, err)
		}
		a.addNodeTable(nodes)
	}
	return a.finish()
}

// readGroups reads the files behind the inputs, and gives each subject its row of --subjects.
func (r *reader) readGroups(groups []group, remarks *network.Remarks) ([]group, []*part, error) {
	const maxTables = 2
	// Many files are matched before they are read, so that one without a row may be anything.
	many := len(groups) > maxTables || slices.ContainsFunc(groups, func(g group) bool { return g.cohort })
	r.series = many
	if r.pools(len(groups)) {
		groups = pooled(groups)
	}
	if r.roster != nil && many {
		if err := r.matchFiles(groups, remarks); err != nil {
			return nil, nil, err
		}
	}
	parts, err := r.readFiles(filesOf(groups))
	if err != nil {
		return nil, nil, err
	}
	groups, parts, err = unstack(groups, parts, remarks)
	if err != nil {
		return nil, nil, err
	}
	isTable := func(p *part) bool { return p.samples != nil }
	switch table := slices.IndexFunc(parts, isTable); {
	case table >= 0 && len(parts) > maxTables:
		err = inFile(parts[table].Path, errors.New(
			"a table of samples cannot be compared with a stack of time series; give two tables, or two stacks"))
	case table >= 0:
		err = r.shareVariables(parts, remarks)
	case r.roster != nil && !many:
		parts, err = r.matchLayers(groups, parts, remarks)
	}
	return groups, parts, err
}

func (r *reader) readFiles(files []edgeFile) ([]*part, error) {
	parts := make([]*part, len(files))
	failures := make([]error, len(files))
	var failed atomic.Bool
	// At least two at a time, since the writer of one pipe may wait for the other.
	parallel.EachOn(r.ctx, max(2, parallel.Workers()), len(files), func(_, i int) {
		if !failed.Load() {
			parts[i], failures[i] = guarded(func() (*part, error) { return r.readEdges(files[i]) })
			failed.CompareAndSwap(false, failures[i] != nil)
		}
	})
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	for i, err := range failures {
		if err != nil {
			return nil, inFile(files[i].path, err)
		}
	}
	return parts, nil
}

// onAllCores calls work for 0 ≤ i < n, and returns the context's error if that cut it short.
func onAllCores(ctx context.Context, n int, work func(i int)) error {
	parallel.Each(ctx, n, func(_, i int) { work(i) })
	return ctx.Err()
}
