//go:build unix

package cli

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"
	"time"

	"chiaro/ui/internal/shapetest"
)

// onShapes are commands without their input. Those that search have a time limit.
var onShapes = []string{
	"info",
	"diff",
	"diff --by four -o out.svg",
	"diff --seed n0 --directed -o out.html",
	"diff --two-mode --permutations 19",
	"diff --merge-by four --where four!=f1",
	"diff events.csv --columns members=members,time=time",
	"hotspots",
	"splits",
	"contrast --timeout 2s",
	"contrast --timeout 2s --no-core --top all -o out.graphml",
	"contrast --timeout 2s --seed n0 -o out.html",
	"contrast --timeout 2s --seed n0 --own-ties --history --window 500",
	"contrast --timeout 2s --seed n0 --permutations 19",
	"contrast --timeout 2s --no-core --direction gained --net",
	"contrast --timeout 2s --no-core --size 10",
	"contrast --timeout 2s --no-core --alpha 0.5",
	"quasicliques --timeout 2s",
	"communities --timeout 2s --seed n0",
	"formation --timeout 2s",
	"dynamic --timeout 2s",
	"episodes --timeout 2s",
}

// BenchmarkShapes runs each command on 10,000 rows and on ten times that, and reports by what factor
// peak memory grew, and CPU time without that of starting up. A search that ran into its time limit
// has no factor, and is reported as stopped.
func BenchmarkShapes(b *testing.B) {
	const rows = 10_000
	idle := costOf(b, b.TempDir(), "--version")
	for _, shape := range shapetest.Shapes {
		for _, weights := range []string{"random", "even"} {
			b.Run(shape+"/"+weights, func(b *testing.B) {
				usual := shapetest.Write(b, shape, rows, weights == "even")
				tenfold := shapetest.Write(b, shape, 10*rows, weights == "even")
				for _, command := range onShapes {
					b.Run(strings.Replace(command, " --timeout 2s", "", 1), func(b *testing.B) {
						reportGrowth(b, command, usual, tenfold, idle)
					})
				}
			})
		}
	}
}

func reportGrowth(b *testing.B, command, usual, tenfold string, idle cost) {
	args := append(strings.Fields(command), "--nodes", "nodes.csv")
	if !strings.Contains(command, ".csv") {
		args = append(args, "edges.csv")
	}
	var small, large cost
	for b.Loop() {
		small = costOf(b, usual, args...)
		large = costOf(b, tenfold, args...)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(large.cpu.Seconds()*1000, "cpu-ms")
	b.ReportMetric(float64(large.peak)/1e6, "peak-MB")
	if small.stopped || large.stopped {
		b.ReportMetric(1, "stopped")
		return
	}
	b.ReportMetric(float64(large.cpu-idle.cpu)/float64(small.cpu-idle.cpu), "cpu-factor")
	b.ReportMetric(float64(large.peak)/float64(small.peak), "peak-factor")
}

type cost struct {
	cpu     time.Duration
	peak    int64
	stopped bool // by --timeout
}

func costOf(b *testing.B, folder string, args ...string) cost {
	cmd := exec.Command("chiaro", args...)
	cmd.Dir = folder
	var notes bytes.Buffer
	cmd.Stderr = &notes
	if cmd.Run() != nil {
		b.Fatalf("%q failed: %s", args, &notes)
	}
	return cost{
		cpu:     cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(),
		peak:    peakBytes(cmd.ProcessState),
		stopped: strings.Contains(notes.String(), "time limit"),
	}
}
