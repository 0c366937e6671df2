package query

import (
	"context"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"chiaro/internal/history"
	"chiaro/internal/memory"
	"chiaro/loaders"
	"chiaro/miners"
	"chiaro/miners/graph"
)

// Loaded is an input that has been read and cut. It is immutable.
type Loaded struct {
	Input  Input
	Data   *graph.Dataset
	Report *loaders.Report

	flags  miners.Values // effective
	source *loaders.Source
	tables *history.Cache // shared by the cuts of the source
}

// Loader loads inputs. The zero value is ready to use.
type Loader struct {
	// Whole leaves one input uncut unless a flag cuts it.
	Whole bool
	// Earlier, if set, spares reading the same files in the same way again.
	Earlier *Loaded
	// Memory has the content of pipes, which cannot be read twice.
	Memory   map[string][]byte
	Stdin    io.Reader
	Progress func(done, total int64)
}

// Load reads and cuts an input, or stops when it does not fit in memory.
func (l Loader) Load(ctx context.Context, in Input) (loaded *Loaded, err error) {
	what := in.Title()
	if table := in.Flags.Get("nodes"); table != "" {
		what += " with " + filepath.Base(table)
	}
	err = memory.Guard(ctx, what, "give a part of the rows", func(ctx context.Context) error {
		loaded, err = l.load(ctx, in)
		return err
	})
	return loaded, err
}

func (l Loader) load(ctx context.Context, in Input) (*Loaded, error) {
	if err := in.CheckSamples(); err != nil {
		return nil, err
	}
	flags, err := in.Effective()
	if err != nil {
		return nil, err
	}
	loaded := &Loaded{Input: in, flags: flags, tables: new(history.Cache)}
	loaded.source, err = l.read(ctx, in, flags)
	if err != nil {
		return nil, err
	}
	if l.Earlier != nil && l.Earlier.source == loaded.source {
		loaded.tables = l.Earlier.tables
	}
	cut := cutOf(flags)
	cut.Whole = l.Whole
	loaded.Data, loaded.Report, err = loaded.source.Dataset(ctx, cut)
	if err != nil {
		return nil, err
	}
	return loaded, nil
}

func (l Loader) read(ctx context.Context, in Input, flags miners.Values) (*loaders.Source, error) {
	if e := l.Earlier; e != nil && slices.Equal(e.Input.Paths, in.Paths) &&
		!slices.ContainsFunc(slices.Concat(networkParams, studyParams, readParams), func(p miners.Param) bool {
			return !slices.Equal(e.flags[p.Name], flags[p.Name])
		}) {
		return e.source, nil
	}
	paths := in.Paths
	options := readOptions(flags)
	options.Memory = l.Memory
	options.Stdin = l.Stdin
	options.Progress = l.Progress
	if s := in.Sample(); s != nil {
		// A sample's files get paths of their own, which no file of the user's has.
		folder := SamplePrefix + s.Name + "/"
		paths = nil
		options.Memory = map[string][]byte{}
		maps.Copy(options.Memory, l.Memory)
		for name, content := range s.Files() {
			options.Memory[folder+name] = content
		}
		for _, name := range s.Inputs {
			paths = append(paths, folder+name)
		}
		if in.Flags.Get("nodes") == "" && options.Nodes != "" {
			options.Nodes = folder + options.Nodes
		}
	}
	return loaders.Read(ctx, paths, options)
}

// Notes are the sample's notes, then the loader's.
func (l *Loaded) Notes() []string {
	if s := l.Input.Sample(); s != nil {
		return slices.Concat(s.Notes, l.Report.Notes)
	}
	return l.Report.Notes
}

// Settled is the input with a cut that was chosen by default spelled out, so
// that every command makes the same one.
func (l *Loaded) Settled() Input {
	events := l.Data.Events
	if len(l.Input.Paths) == 2 || l.Input.Sample() != nil || events == nil || !l.Data.Paired() {
		return l.Input
	}
	cut := l.Report.Cut
	if cut.Split != "" {
		return l.Input.With(miners.Values{"split": {cut.Split}})
	}
	return l.Input.With(miners.Values{"a": {cut.A}, "b": {cut.B}})
}

// Title is a short name for the input.
func (in Input) Title() string {
	var names []string
	for _, path := range in.Paths {
		names = append(names, filepath.Base(strings.TrimPrefix(path, SamplePrefix)))
	}
	if len(names) > 2 {
		return names[0] + " … " + names[len(names)-1]
	}
	return strings.Join(names, ", ")
}

// IsStream reports whether a path stands for standard input or for a shell's pipe,
// and so says nothing about where the data is.
func IsStream(path string) bool {
	return path == "-" || path == "/dev/stdin" || strings.HasPrefix(path, "/dev/fd/") ||
		strings.HasPrefix(path, "/proc/self/")
}
