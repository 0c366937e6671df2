package seriate

import "chiaro/miners"

// Axis is the members along one side of a heat map.
type Axis struct {
	Order    []int32 // the member at each position
	Position []int32 // of each member; -1 if it is on the other axis only
	Core     int     // the position at which the core begins, or len(Order)
}

// Axes has all members in their Order both ways or, with two modes, the first
// mode in the rows and the second in the columns.
func Axes(p *miners.Pattern) (rows, columns Axis) {
	order, core := Order(p)
	return AxesOf(p, order, core)
}

// AxesOf is Axes for any order of the members, in which the core begins at a position.
func AxesOf(p *miners.Pattern, order []int32, core int) (rows, columns Axis) {
	if p.Network.TwoMode() {
		rows = axisOf(order, core, func(u int32) bool { return p.Members[u].Mode == 0 })
		columns = axisOf(order, core, func(u int32) bool { return p.Members[u].Mode != 0 })
	}
	if len(rows.Order) == 0 || len(columns.Order) == 0 {
		all := axisOf(order, core, func(int32) bool { return true })
		return all, all
	}
	if rows.Core == len(rows.Order) || columns.Core == len(columns.Order) { // a core of one mode has no ties to frame
		rows.Core, columns.Core = len(rows.Order), len(columns.Order)
	}
	return rows, columns
}

func axisOf(order []int32, core int, wanted func(u int32) bool) Axis {
	a := Axis{Order: make([]int32, 0, len(order)), Position: make([]int32, len(order))}
	for at, u := range order {
		a.Position[u] = -1
		if !wanted(u) {
			continue
		}
		a.Position[u] = int32(len(a.Order))
		a.Order = append(a.Order, u)
		if at < core {
			a.Core++
		}
	}
	return a
}
