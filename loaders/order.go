package loaders

import (
	"slices"
	"strconv"

	"chiaro/loaders/internal/table"
)

// nodeOptions say what a node table can go by: the ids, or else the order of the nodes.
func (a *assembly) nodeOptions() table.NodeOptions {
	options := table.NodeOptions{Known: a.knows}
	if a.modes == nil {
		options.Order = a.nodeOrder
		options.ByPlace = !slices.ContainsFunc(a.parts, func(p *part) bool { return !p.net.ByPlace })
	}
	return options
}

// nodeOrder lists the nodes as the matrices or tables of samples have them, or else by their numbers.
// It is nil if the inputs have no order, or not the same.
func (a *assembly) nodeOrder() []string {
	order := a.parts[0].net.Order
	if slices.ContainsFunc(a.parts, func(p *part) bool { return !slices.Equal(p.net.Order, order) }) {
		return nil
	}
	if order != nil {
		return order
	}
	number := 1
	if a.ids.Has("0") {
		number = 0
	}
	for ; a.ids.Has(strconv.Itoa(number)); number++ {
		order = append(order, strconv.Itoa(number))
	}
	if a.ids.Has(strconv.Itoa(number + 1)) {
		return nil
	}
	return order
}
