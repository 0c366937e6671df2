package saved

import "chiaro/miners/graph"

// networkFields say what kind of data a pattern is from. Plain data has none of them.
var networkFields = group(
	optional("directed", func(p *pattern) *bool { return &p.Network.Directed }, truth),
	optional("signed", func(p *pattern) *bool { return &p.Network.Signed }, truth),
	group(
		always("modes", func(p *pattern) *graph.Kind { return &p.Network }, modesCodec),
		subset("second_mode", func(m *member) bool { return m.Mode == 1 }, func(m *member) { m.Mode = 1 }),
	).when(func(p *pattern) bool { return p.Network.TwoMode() }),
	subset("namesakes", isNamesake, func(m *member) { m.Namesake = true }).when(anyMember(isNamesake)),
)

func isNamesake(m *member) bool { return m.Namesake }

var modesCodec = convert(row(text),
	func(kind *graph.Kind) []string { return kind.Modes[:] },
	func(d *decoder, kind *graph.Kind, names []string) {
		if d.require(len(names) == len(kind.Modes), `"modes" must have two names`) {
			kind.Modes = [2]string(names)
		}
	})
