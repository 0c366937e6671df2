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
	"runtime/metrics"
	"testing"
	"time"

	"chiaro/loaders"
)

// writeRows writes weighted edges in random order, with a node for every 6.7
// rows and degrees that follow a power law.
func writeRows(b *testing.B, rows int, head, format, tail string) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), "edges")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	out := bufio.NewWriter(file)
	random := rand.New(rand.NewPCG(1, uint64(rows)))
	nodes := random.Perm(rows * 15 / 100)
	node := func() int { return nodes[int(math.Pow(random.Float64(), 2.5)*float64(len(nodes)))] }
	fmt.Fprint(out, head)
	for range rows {
		fmt.Fprintf(out, format, node(), node(), 1+random.IntN(20))
	}
	fmt.Fprint(out, tail)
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

func timeLoad(b *testing.B, paths ...string) time.Duration {
	b.Helper()
	runtime.GC()
	start := time.Now()
	mustLoad(b, loaders.Options{}, loaders.Cut{}, paths...)
	return time.Since(start)
}

// compare runs two things in turns, and reports the best time of the first and its ratio to the best of the second.
func compare(b *testing.B, unit string, first, second func() time.Duration) {
	b.Helper()
	best := time.Duration(math.MaxInt64)
	base := time.Duration(math.MaxInt64)
	for b.Loop() {
		base, best = min(base, second()), min(best, first())
	}
	b.ReportMetric(float64(best), "ns/op")
	b.ReportMetric(float64(best)/float64(base), unit)
}

var rowFormats = []struct{ name, format string }{
	{"numbers", "%d,%d,%d\n"},
	{"names", "user-%07d,user-%07d,%d\n"},
	{"quoted", "\"User %d\",\"User %d\",%d.5\n"},
}

// BenchmarkLoad reads a million rows and builds their graph, against a bare encoding/csv pass.
func BenchmarkLoad(b *testing.B) {
	for _, c := range rowFormats {
		b.Run(c.name, func(b *testing.B) {
			path := writeRows(b, 1e6, tableHead, c.format, "")
			compare(b, "×csv", func() time.Duration { return timeLoad(b, path) }, func() time.Duration {
				return bareCSVPass(b, path)
			})
		})
	}
}

// BenchmarkTenfold has ten times the rows and ten times the nodes.
func BenchmarkTenfold(b *testing.B) {
	for _, c := range rowFormats[:2] {
		for _, rows := range []int{1e5, 1e6} {
			b.Run(fmt.Sprint(c.name, "/", rows), func(b *testing.B) {
				few := writeRows(b, rows, tableHead, c.format, "")
				many := writeRows(b, 10*rows, tableHead, c.format, "")
				compare(b, "×tenth", func() time.Duration { return timeLoad(b, many) },
					func() time.Duration { return timeLoad(b, few) })
			})
		}
	}
}

const (
	tableHead        = "source,target,weight\n"
	xmlHead, xmlTail = `<graphml><key id="w" for="edge" attr.name="weight"/><graph>`, "</graph></graphml>"
	xmlEdge          = `<edge source="n%d" target="n%d"><data key="w">%d</data></edge>` + "\n"
)

// BenchmarkTwoFiles reads GraphML, of which one file takes one core.
func BenchmarkTwoFiles(b *testing.B) {
	path := writeRows(b, 2e5, xmlHead, xmlEdge, xmlTail)
	compare(b, "×one", func() time.Duration {
		return timeLoad(b, path, path)
	}, func() time.Duration { return timeLoad(b, path) })
}

// BenchmarkStreamXML reports the most memory that was live while a million edges were read.
func BenchmarkStreamXML(b *testing.B) {
	path := writeRows(b, 1e6, xmlHead, xmlEdge, xmlTail)
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	most := uint64(0)
	size := int64(0)
	watch := func(_, total int64) {
		metrics.Read(live)
		most, size = max(most, live[0].Value.Uint64()), total
	}
	for b.Loop() {
		runtime.GC()
		if _, err := loaders.Read(b.Context(), []string{path}, loaders.Options{Progress: watch}); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(most)/1e6, "MB-live")
	b.ReportMetric(float64(size)/1e6, "MB-file")
}
