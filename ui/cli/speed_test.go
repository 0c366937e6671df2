//go:build unix

package cli

import (
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"chiaro/internal/shareddata"
)

// timeProcess runs chiaro from start to exit, and reports its peak memory too.
func timeProcess(b *testing.B, folder string, args ...string) {
	peak := int64(0)
	for b.Loop() {
		cmd := exec.Command("chiaro", args...)
		cmd.Dir = folder
		if cmd.Run() != nil {
			b.Fatalf("%q failed", args)
		}
		peak = max(peak, peakBytes(cmd.ProcessState))
	}
	b.ReportMetric(float64(peak)/1e6, "peak-MB")
}

func peakBytes(ended *os.ProcessState) int64 {
	peak := int64(ended.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // 32 bits on some systems
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}

func BenchmarkProcess(b *testing.B) {
	const whole = "--no-core --top 1"
	for _, c := range []struct{ name, data, flags string }{
		{"powerlaw", "powerlaw", whole},
		{"powerlaw-seed", "powerlaw", "--seed 000001 --top 1"},
		{"uniform", "uniform --shared 0", whole},
		{"grid-radius-20", "grid", "--seed 075077 --radius 20"},
		{"powerlaw-10M", "powerlaw --rows 10000000", whole},
	} {
		b.Run(c.name, func(b *testing.B) {
			folder := b.TempDir()
			if out, err := exec.Command("chiaro",
				append(strings.Fields("generate "+c.data), "-o", folder)...).CombinedOutput(); err != nil {
				b.Fatalf("%v: %s", err, out)
			}
			timeProcess(b, folder, strings.Fields("contrast a.csv b.csv "+c.flags)...)
		})
	}
}

func BenchmarkPermutations(b *testing.B) {
	timeProcess(b, shareddata.Path(b, "vispubs"),
		"contrast", "coauthors.csv.gz", "--split", "2015", "--weights", "log", "--seed", "Tamara Munzner",
		"--permutations", "199")
}
