package community

import (
	"context"
	"slices"

	"chiaro/internal/memory"
)

// strideFrom is the size from which a climb takes all moves nearly as good as
// the best at once. One at a time, a community of n nodes costs n² steps.
const strideFrom = 512

// climber adjusts a community until no single node's joining or leaving raises
// inner/volume (the paper's Procedure 2). A move costs the degree of its node,
// plus a look at those nodes that could still gain, which are on the border.
type climber struct {
	network *network
	nodes   []nodeState
	touched []int32 // every node whose nodeState is not zero
	movable []int32 // the touched nodes not yet found to bring no gain

	size          int
	inner, volume int64
}

// nodeState is a node's relation to the community.
type nodeState struct {
	toMembers, strength     int64
	member, listed, touched bool
}

func newClimber(n *network) *climber {
	return &climber{network: n, nodes: memory.Make[nodeState](n.Len())}
}

// climb returns the local optimum reached from start, in rising order, or nil
// once ctx is done.
func (c *climber) climb(ctx context.Context, start []int32) []int32 {
	defer c.reset()
	for i, u := range start {
		if i%64 == 0 && ctx.Err() != nil {
			return nil
		}
		if c.network.Degree(u) > 0 {
			c.move(u)
		}
	}
	for c.size > 0 && ctx.Err() == nil {
		best, gain := c.bestMove()
		if best < 0 {
			return c.members()
		}
		c.move(best)
		if c.size >= strideFrom {
			c.stride(ctx, gain/2)
		}
	}
	return nil
}

func (c *climber) fitness() float64 { return float64(c.inner) / float64(c.volume) }

// fitnessAfter is the fitness if this node changed sides.
func (c *climber) fitnessAfter(node *nodeState) float64 {
	switch {
	case !node.member:
		return float64(c.inner+2*node.toMembers) / float64(c.volume+node.strength)
	case c.size > 1:
		return float64(c.inner-2*node.toMembers) / float64(c.volume-node.strength)
	}
	return 0
}

// bestMove returns the node with the largest gain, the lowest among equals, or
// −1. An outsider gains iff 2·toMembers/strength is above the fitness, which
// only rises, and a member iff it is below the fitness, which is at most 1. A
// node that cannot gain is unlisted until a neighbour moves.
func (c *climber) bestMove() (best int32, gain float64) {
	fitness := c.fitness()
	best, highest := int32(-1), fitness
	kept := c.movable[:0]
	for _, u := range c.movable {
		node := &c.nodes[u]
		after := c.fitnessAfter(node)
		anchored := 2*node.toMembers >= node.strength
		if after <= fitness && (anchored || !node.member) {
			node.listed = false
			continue
		}
		kept = append(kept, u)
		if after > highest || after == highest && u < best {
			best, highest = u, after
		}
	}
	c.movable = kept
	return best, highest - fitness
}

// stride makes every move that gains more than least when its turn comes.
func (c *climber) stride(ctx context.Context, least float64) {
	for i, u := range c.movable {
		if i%64 == 0 && ctx.Err() != nil {
			return
		}
		if c.fitnessAfter(&c.nodes[u])-c.fitness() > least {
			c.move(u)
		}
	}
}

// move takes u in or out.
func (c *climber) move(u int32) {
	node, sign := c.list(u), int64(1)
	if node.member {
		sign = -1
	}
	node.member = !node.member
	c.size += int(sign)
	c.inner += sign * 2 * node.toMembers
	c.volume += sign * node.strength
	neighbors, weights := c.network.row(u)
	for i, v := range neighbors {
		other := &c.nodes[v]
		other.toMembers += sign * int64(weights[i])
		if !other.listed {
			c.list(v)
		}
	}
}

func (c *climber) list(u int32) *nodeState {
	node := &c.nodes[u]
	if !node.touched {
		node.touched, node.strength = true, c.network.strength(u)
		c.touched = append(c.touched, u)
	}
	if !node.listed {
		node.listed = true
		c.movable = append(c.movable, u)
	}
	return node
}

func (c *climber) members() []int32 {
	members := memory.Room[int32](c.size)
	for _, u := range c.touched {
		if c.nodes[u].member {
			members = append(members, u)
		}
	}
	slices.Sort(members)
	return members
}

func (c *climber) reset() {
	for _, u := range c.touched {
		c.nodes[u] = nodeState{}
	}
	c.touched, c.movable = c.touched[:0], c.movable[:0]
	c.size, c.inner, c.volume = 0, 0, 0
}
