package table

import (
	"slices"
	"strings"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// declare tells the network what the table says of its rows, and finds the columns of --where.
func (l *layout) declare(s *sample, net *network.Network) {
	for column := range l.width {
		net.Columns = append(net.Columns, l.name(column))
	}
	for i, condition := range net.Options.Where {
		l.tested = append(l.tested, l.columnOf(condition))
		net.Outcomes[i].Applied = l.tested[i] >= 0
	}
	if l.has(network.Members) {
		l.settleLists(net)
		return
	}
	if l.header != nil {
		net.EndNames = [2]string{l.name(l.column[network.Source]), l.name(l.column[network.Target])}
		net.EndsPaired = endsPaired(net.EndNames)
	}
	net.Direction = network.DirectionOf(s.konectKind())
	for _, remark := range s.remarks { // as SNAP writes it
		word, _, _ := strings.Cut(strings.TrimLeft(remark, "#% "), " graph")
		if network.IsDirection(word) {
			net.Direction = network.DirectionOf(word)
		}
	}
	for column := range l.width {
		if l.header != nil && l.isFree(column) && len(l.rows) > 0 && network.IsDirection(l.rows[0].at(column)) {
			l.direction = column
		}
	}
}

// columnOf finds the column of a condition by its name, its number or its role, or returns -1.
func (l *layout) columnOf(condition network.Condition) int {
	column := columnNamed(l.header, l.width, condition.Column)
	for role := network.Source; role <= network.LastGiven && column < 0; role++ {
		if condition.Names(role.String()) && (role != network.Weight || l.weightKey == "") {
			column = l.column[role]
		}
	}
	return column
}

// endsPaired reports whether the names of the two ends speak of one kind of
// node, as sender and recipient or home_team and away_team do.
func endsPaired(names [2]string) bool {
	if source, _, _ := namedEnds(names[:]); source >= 0 {
		return true
	}
	var stems [2]string
	for i, name := range names {
		stems[i] = value.Word(name)
		for _, ending := range []string{"id", "name", "code", "key", "no"} {
			stems[i] = strings.TrimSuffix(stems[i], ending)
		}
	}
	const stem = 3 // letters that rater and ratee, or buyer_firm and seller_firm, have in common
	a, b := stems[0], stems[1]
	if len(a) < stem || len(b) < stem || a[:stem] == b[:stem] || a[len(a)-stem:] == b[len(b)-stem:] {
		return true
	}
	return slices.ContainsFunc(slices.Concat(endWords, peerWords), func(pair [2]string) bool {
		return strings.Contains(a, pair[0]) && strings.Contains(b, pair[1]) ||
			strings.Contains(a, pair[1]) && strings.Contains(b, pair[0])
	})
}

// peerWords are further names for two ends of one kind.
var peerWords = [][2]string{
	{"winner", "loser"}, {"buyer", "seller"}, {"lender", "borrower"}, {"user", "friend"}, {"start", "end"},
	{"left", "right"}, {"first", "second"}, {"giver", "taker"}, {"bait", "prey"}, {"reporter", "partner"},
}

// kindWords are what the columns of a table with two modes are often called.
var kindWords = strings.Fields(`customer client buyer user member person student employee director author actor
	product item movie film book song artist paper article course company firm board group club team project event
	drug disease gene plant pollinator species host site country category tag topic word document`)

func namesKind(cell string) bool {
	word := strings.TrimSuffix(strings.TrimSuffix(value.Word(cell), "id"), "name")
	return slices.Contains(kindWords, word)
}

// passes tests a record against --where.
func (w *worker) passes(fields [][]byte) (passes bool, err error) {
	passes = true
	for i, column := range w.tested {
		if column < 0 {
			continue
		}
		var cell []byte
		if column < len(fields) {
			cell = fields[column]
		}
		holds, err := w.out.Holds(i, cell)
		if err != nil {
			return false, err
		}
		passes = passes && holds
	}
	if !passes {
		w.filtered++
	}
	return passes, nil
}
