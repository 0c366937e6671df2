// Package radix sorts millions of indexes by a key, in linear time and
// without outlasting a context, which a comparison sort cannot be told to heed.
package radix

import (
	"context"
	"math"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

const (
	digitBits = 11
	block     = 1 << 17 // items between two looks at the context
)

type item struct {
	key   uint64
	index int32
}

// Order lists 0 to n-1 in rising order of the first key, then of the second,
// and so on, and last of the index itself.
func Order(ctx context.Context, n int, keys ...func(i int32) uint64) ([]int32, error) {
	order := memory.Make[int32](n)
	for i := range order {
		order[i] = int32(i)
	}
	for k := len(keys) - 1; k >= 0; k-- {
		if err := Sort(ctx, order, keys[k]); err != nil {
			return nil, err
		}
	}
	return order, nil
}

// Sort puts order in rising order of key, and keeps the order of equals.
func Sort(ctx context.Context, order []int32, key func(i int32) uint64) error {
	items := memory.Make[item](len(order))
	spare := memory.Make[item](len(order))
	var varying uint64
	for i, index := range order {
		if i%block == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		items[i] = item{key(index), index}
		varying |= items[i].key ^ items[0].key
	}
	for shift := 0; varying>>shift != 0; shift += digitBits {
		for varying>>shift&1 == 0 {
			shift++
		}
		if err := distribute(ctx, items, spare, shift); err != nil {
			return err
		}
		items, spare = spare, items
	}
	for i, it := range items {
		order[i] = it.index
	}
	return nil
}

func distribute(ctx context.Context, from, to []item, shift int) error {
	const mask = 1<<digitBits - 1
	var next [mask + 1]int32
	for i, it := range from {
		if i%block == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		next[it.key>>shift&mask]++
	}
	start := int32(0)
	for digit, count := range next {
		next[digit], start = start, start+count
	}
	for i, it := range from {
		if i%block == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		digit := it.key >> shift & mask
		to[next[digit]] = it
		next[digit]++
	}
	return nil
}

// Float is a key that rises with x.
func Float(x float64) uint64 {
	if x < 0 {
		return ^math.Float64bits(x)
	}
	return math.Float64bits(x) | 1<<63
}

// Pair is a key for the two ends of row i, whichever comes first.
func Pair(rows *graph.Rows, i int32) uint64 {
	u, v := rows.Source[i], rows.Target[i]
	return uint64(min(u, v))<<32 | uint64(max(u, v))
}
