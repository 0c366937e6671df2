package densest

import (
	"context"
	"math"
	"slices"
)

// Labels that are no distances.
const (
	stuck   = math.MaxInt32 - 2 // cannot reach spare capacity
	dropped = math.MaxInt32 - 1 // no longer in the network
)

// cut returns the largest set that maximises weight − price·penalty. It is the
// push-relabel method of Goldberg and Tarjan (1988), first in first out with
// global relabelling, and starts from the shares that the last cut left.
func (net *network) cut(ctx context.Context, price float64) ([]int32, error) {
	volume := 0
	for _, u := range net.alive {
		capacity := net.scale.cost(price * net.penalty[u])
		net.excess[u] -= capacity - net.capacity[u]
		net.capacity[u] = capacity
		volume += int(net.offsets[u+1]-net.offsets[u]) + 1
	}
	pace := &pacer{ctx: ctx}
	for {
		active := net.relabelAll(pace)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(active) == 0 {
			return slices.DeleteFunc(slices.Clone(net.alive), func(u int32) bool { return net.label[u] != stuck }), nil
		}
		net.pushAll(pace, active, volume)
	}
}

// relabelAll makes the labels exact, and lists the overloaded nodes that can
// shed load, the furthest first.
func (net *network) relabelAll(pace *pacer) []int32 {
	queue := net.queue[:0]
	label := net.label
	arcs := net.arcs
	for _, u := range net.alive {
		net.current[u], label[u] = net.offsets[u], stuck
		if net.excess[u] < 0 {
			label[u], queue = 0, append(queue, u)
		}
	}
	for i := 0; i < len(queue) && len(queue) < len(net.alive); i++ {
		u := queue[i]
		row := arcs[net.offsets[u]:net.offsets[u+1]]
		for _, a := range row {
			if label[a.to] == stuck && arcs[a.back].share > 0 {
				label[a.to], queue = label[u]+1, append(queue, a.to)
			}
		}
		if pace.cancelled(len(row)) {
			return nil
		}
	}
	active := slices.DeleteFunc(queue, func(u int32) bool { return net.excess[u] <= 0 })
	slices.Reverse(active)
	return active
}

// pushAll discharges nodes until none is active, or relabelling has taken the
// given work and the labels have gone stale.
func (net *network) pushAll(pace *pacer, active []int32, work int) {
	var next []int32
	for len(active) > 0 && work > 0 {
		for _, u := range active {
			var relabels int
			next, relabels = net.discharge(u, next)
			degree := int(net.offsets[u+1] - net.offsets[u])
			work -= relabels * (degree + 4)
			if pace.cancelled(degree * (relabels + 1)) {
				return
			}
		}
		active, next = next, active[:0]
	}
}

// discharge pushes the excess of u downhill, and appends the nodes that it overloads.
func (net *network) discharge(u int32, active []int32) (_ []int32, relabels int) {
	label := net.label
	excess := net.excess
	arcs := net.arcs
	from, end := net.offsets[u], net.offsets[u+1]
	for left := excess[u]; ; relabels++ {
		below := label[u] - 1
		for i := net.current[u]; i < end; i++ {
			a := &arcs[i]
			if a.share == 0 || label[a.to] != below {
				continue
			}
			amount := min(left, a.share)
			a.share -= amount
			arcs[a.back].share += amount
			before := excess[a.to]
			excess[a.to] += amount
			if before <= 0 && before+amount > 0 {
				active = append(active, a.to)
			}
			left -= amount
			if left == 0 {
				excess[u], net.current[u] = 0, i
				return active, relabels
			}
		}
		lowest := int32(stuck)
		for i := from; i < end; i++ {
			if a := arcs[i]; a.share > 0 && label[a.to] < lowest {
				lowest, net.current[u] = label[a.to], i
			}
		}
		if int(lowest) >= len(net.alive) {
			excess[u], label[u] = left, stuck
			return active, relabels + 1
		}
		label[u] = lowest + 1
	}
}
