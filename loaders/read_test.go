package loaders_test

import (
	"context"
	"crypto/sha256"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"

	"chiaro/loaders"
)

// TestLargeTablesEqualWhatWasWritten crosses many chunks, with ids of every
// kind, quoted line ends, and a decimal comma that only the last row proves.
func TestLargeTablesEqualWhatWasWritten(t *testing.T) {
	type row struct {
		source, target string
		weight, time   float64
	}
	for seed := range uint64(4) {
		random := rand.New(rand.NewPCG(seed, 7))
		spellings := []string{
			"%d", "%07d", "1234567%d", "n%d", "Zoë \"%d\",\nof the longer name",
		}[:[]int{2, 3, 5, 5}[seed]]
		id := func() string { return fmt.Sprintf(spellings[random.IntN(len(spellings))], random.IntN(3000)) }
		var text strings.Builder
		out, want := csv.NewWriter(&text), map[row]int{}
		out.UseCRLF = seed%2 == 1
		_ = out.Write([]string{"time", "source", "target", "weight"})
		for i := range 40_000 {
			r := row{id(), id(), float64(1001+random.IntN(8000)) / 1000, float64(random.IntN(1e7))}
			weight := fmt.Sprintf("%.3f", r.weight)
			if i == 39_999 || seed == 0 && i == 0 {
				r.weight, weight = 0.5, "0.5"
			}
			if seed == 3 {
				weight = strings.Replace(weight, ".", ",", 1)
			}
			_ = out.Write([]string{strconv.Itoa(int(r.time)), r.source, r.target, weight})
			if r.source != r.target {
				want[r]++
			}
		}
		out.Flush()
		data, report := mustLoad(t,
			loaders.Options{Stdin: iotest.HalfReader(strings.NewReader(text.String()))}, whole, "-")
		got, e := map[row]int{}, data.Events
		for i := range e.Len() {
			got[row{data.Nodes.ID(e.Source[i]), data.Nodes.ID(e.Target[i]), e.Weight[i], e.Time[i]}]++
		}
		if !maps.Equal(got, want) {
			t.Errorf("seed %d: %d distinct rows differ from the %d that were written", seed, len(got), len(want))
		}
		expect(t, fmt.Sprint(report.Files[0].Rows, report.Files[0].SHA256),
			fmt.Sprintf("40000%x", sha256.Sum256([]byte(text.String()))))

		lines := strings.Count(text.String(), "\n")
		_, _, err := load(t, files{"-": text.String() + "1,2,3,x\n" + text.String() +
			"1,2,3,y\n"}.options(loaders.Options{}), whole, "-")
		checkMessage(t, err)
		expectWithin(t, err.Error(), fmt.Sprintf(`line %d: the weight "x"`, lines+1))
	}
}

func TestAccentsAfterMuchASCII(t *testing.T) {
	for _, last := range []string{"a,Zo\xeb\n", "a,Zoë\n"} {
		for padding := range 3 { // so that a character straddles two buffers
			text := strings.Repeat("a,b\n", 1<<14-2) + strings.Repeat("\n", 2+padding) + last
			data, _ := mustLoad(t, files{"-": text}.options(loaders.Options{}), whole, "-")
			expect(t, nodesOf(data), "Zoë; a; b")
		}
	}
}

func TestProgressReachesTheTotal(t *testing.T) {
	var most, all atomic.Int64
	held := files{"a": gzipped(cleanTable, 1), "n": "id\nCy\n"}
	_, report := mustLoad(t, held.options(loaders.Options{Nodes: "n", Progress: func(done, total int64) {
		most.Store(max(most.Load(), done))
		all.Store(total)
	}}), whole, "a")
	size := len(held["a"]) + len(held["n"])
	expect(t, fmt.Sprint(most.Load(), all.Load()), fmt.Sprint(size, size))
	file := report.Files[0]
	expect(t, fmt.Sprintf("%s; %s; %v", file.Format, file.Layout, file.Preview.Roles),
		"edge list, gzip; source=source, target=target, weight=weight, time=date; [source target weight time]")
	expect(t, file.SHA256, fmt.Sprintf("%x", sha256.Sum256([]byte(held["a"]))))
}

func TestCancelWhileAPipeIsSilent(t *testing.T) {
	silent, writer := io.Pipe()
	defer writer.Close()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = writer.Write([]byte("a,b\n"))
		cancel()
	}()
	if _, err := loaders.Read(ctx, []string{"-"}, loaders.Options{Stdin: silent}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}
