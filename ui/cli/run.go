package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/term/textout"
)

// run is one use of a command that reads inputs and writes a result.
type run struct {
	input  query.Input
	values miners.Values // the command's own flags, as far as they were given
	out    *output
	status *statusLine

	started           time.Time
	loading, mining   time.Duration
	quiet, showsStats bool
}

// dataCommand completes cmd as a command that reads inputs. params are its own
// flags, and formats those that it writes besides text.
func dataCommand(
	cmd *cobra.Command, params []miners.Param, formats []string, act func(context.Context, *run) error,
) *cobra.Command {
	cmd.Use += " INPUT..."
	cmd.Long += "\n\n" + inputsHelp
	cmd.Args = cobra.ArbitraryArgs
	cmd.ValidArgsFunction = completeInputs
	own := addFlags(cmd, ownFlag, query.Under("What are you looking for?", params)...)
	output := addFlags(cmd, outputFlag, query.Under(topicOutput, outputParams(formats))...)
	input := addFlags(cmd, inputFlag, query.Params...)
	idle := addFlags(cmd, idleFlag, idleParams(params)...)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return usagef("%s needs an input; give one or two files, or try: %s sample:%s",
				cmd.Name(), cmd.CommandPath(), sampleFor(cmd))
		}
		if command := savedCommand(args); command != "" {
			return fmt.Errorf("%s is a result, not a network; reopen it with chiaro %s, or run it again with: %s",
				args[0], query.Quote(args[0]), command)
		}
		r, err := newRun(args, own, input, output, miners.Named(cmd.Name()) != nil)
		if err != nil {
			return err
		}
		if _, err := idle.resolved(); err != nil {
			return err
		}
		for _, o := range idle {
			if len(o.given) > 0 {
				r.note(fmt.Sprintf("--%s has no effect on %s.", o.Name, cmd.Name()))
			}
		}
		defer r.status.close()
		defer exitWhenStuck(cmd.Context(), r.status)()
		if err := act(cmd.Context(), r); err != nil {
			return err
		}
		r.printStats()
		return nil
	}
	return cmd
}

// sampleFor names the sample of a command's first example.
func sampleFor(cmd *cobra.Command) string {
	for word := range strings.FieldsSeq(cmd.Example) {
		if name, found := strings.CutPrefix(word, query.SamplePrefix); found {
			return name
		}
	}
	return "flights"
}

func newRun(args []string, own, input, output flagGroup, mines bool) (*run, error) {
	r := &run{input: query.Input{Paths: args}, started: time.Now()}
	var err error
	r.values, err = own.canonical()
	if err != nil {
		return nil, err
	}
	r.input.Flags, err = input.canonical()
	if err != nil {
		return nil, err
	}
	flags, err := output.resolved()
	if err != nil {
		return nil, err
	}
	r.out, err = newOutput(flags, output[0].Words, r.input, mines)
	if err != nil {
		return nil, err
	}
	r.quiet = flags.Get("quiet") == "true"
	r.showsStats = flags.Get("stats") == "true"
	r.status = newStatusLine(!r.quiet, flags)
	return r, nil
}

// exitWhenStuck ends the process if it outlives an interrupt by much, as it
// would in a read from a silent pipe or a write to a full one.
func exitWhenStuck(ctx context.Context, status *statusLine) (cancel func() bool) {
	const patience = time.Second
	return context.AfterFunc(ctx, func() {
		status.close()
		time.Sleep(patience)
		os.Exit(statusInterrupted)
	})
}

// load reads the inputs. whole leaves one input uncut unless a flag cuts it.
func (r *run) load(ctx context.Context, whole bool) (*query.Loaded, error) {
	stage := "reading " + r.input.Title()
	if slices.Contains(r.input.Paths, "-") && isTerminal(os.Stdin) {
		r.status.close() // it would write over what is typed
	}
	r.status.show(stage, -1)
	prepareHeap(r.input.Paths)
	loaded, err := query.Loader{Whole: whole, Progress: func(done, total int64) {
		switch {
		case total <= 0:
		case done < total:
			r.status.show(stage, float64(done)/float64(total))
		default:
			r.status.show("building the graphs", -1)
		}
	}}.Load(ctx, r.input)
	r.loading = time.Since(r.started)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	for _, file := range loaded.Report.Files {
		r.out.inputs = append(r.out.inputs, file.Path)
	}
	for _, warning := range loaded.Report.Warnings {
		r.status.say("warning", warning)
	}
	return loaded, nil
}

// timed counts work as mining.
func (r *run) timed(stage string, work func()) {
	r.status.show(stage, -1)
	began := time.Now()
	work()
	r.mining = time.Since(began)
}

func (r *run) note(notes ...string) {
	if !r.quiet {
		for _, note := range notes {
			r.status.say("note", note)
		}
	}
}

// noteLoading leaves out what a sample has to say about miners other than m.
func (r *run) noteLoading(loaded *query.Loaded, m *miners.Miner) {
	for _, note := range loaded.Notes() {
		if !slices.ContainsFunc(miners.All(),
			func(other *miners.Miner) bool { return other != m && strings.HasPrefix(note, other.Title+": ") }) {
			r.note(note)
		}
	}
}

// write sends the result where it goes: as text, or else in the chosen format.
func (r *run) write(ctx context.Context, text func(*textout.Page), other func(io.Writer) error) error {
	if r.out.path == "" {
		r.status.close()
	} else {
		r.status.show("writing "+r.out.path, -1)
	}
	err := r.out.write(ctx, text, other)
	if err == nil && len(r.out.pins) > 0 {
		r.note(fmt.Sprintf("Kept the %s that %s held.", words.Plural(len(r.out.pins), "pin"), words.Clean(r.out.path)))
	}
	if err == nil && r.out.path != "" && isTerminal(os.Stderr) {
		r.note("Wrote " + words.Clean(r.out.path) + ".")
	}
	return err
}

func (r *run) printStats() {
	if r.showsStats {
		r.status.close()
		ms := func(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }
		fmt.Fprintf(os.Stderr, `{"load_ms": %.3f, "mine_ms": %.3f, "total_ms": %.3f}`+"\n", ms(r.loading), ms(r.mining),
			ms(time.Since(r.started)))
	}
}
