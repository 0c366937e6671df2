package loaders_test

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"chiaro/loaders"
)

// writeRows writes weighted edges in random order, with a node for every 6.7
// rows and degrees that follow a power law.
func writeRows(b *testing.B, rows int, format string) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), "edges.csv")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	out, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, uint64(rows)))
	nodes := random.Perm(rows * 15 / 100)
	node := func() int { return nodes[int(math.Pow(random.Float64(), 2.5)*float64(len(nodes)))] }
	fmt.Fprintln(out, "source,target,weight")
	for range rows {
		fmt.Fprintf(out, format, node(), node(), 1+random.IntN(20))
	}
	if err := out.Flush(); err != nil {
		b.Fatal(err)
	}
	return path
}

func bareCSVPass(b *testing.B, path string) time.Duration {
	b.Helper()
	file, err := os.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	start := time.Now()
	for reader := csv.NewReader(file); err == nil; {
		_, err = reader.Read()
	}
	return time.Since(start)
}

// BenchmarkLoad reads a file and builds its graph, in turns with a bare encoding/csv pass over it.
func BenchmarkLoad(b *testing.B) {
	for _, c := range []struct {
		name, format string
		rows         int
	}{
		{"numbers/1M", "%d,%d,%d\n", 1e6},
		{"names/1M", "user-%07d,user-%07d,%d\n", 1e6},
		{"quoted/1M", "\"User %d\",\"User %d\",%d.5\n", 1e6},
		{"numbers/10M", "%d,%d,%d\n", 1e7},
	} {
		b.Run(c.name, func(b *testing.B) {
			path := writeRows(b, c.rows, c.format)
			var bare time.Duration
			b.ReportAllocs()
			for b.Loop() {
				b.StopTimer()
				bare += bareCSVPass(b, path)
				runtime.GC()
				b.StartTimer()
				source, err := loaders.Read(b.Context(), []string{path}, loaders.Options{})
				if err == nil {
					_, _, err = source.Dataset(b.Context(), loaders.Cut{})
				}
				if err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(bare), "×csv")
		})
	}
}
