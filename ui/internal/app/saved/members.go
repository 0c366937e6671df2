package saved

import "fmt"

// membersCodec is a list of ids. It makes them the ones that memberID refers to.
var membersCodec = codec[[]member]{
	write: func(e *encoder, members *[]member) {
		e.setMembers(*members)
		e.open('[', true)
		for i := range *members {
			e.next()
			e.buffer = append(e.buffer, e.quotedID(int32(i))...)
		}
		e.close(']')
	},
	read: func(d *decoder, from value, members *[]member) {
		var ids []string
		row(text).read(d, from, &ids)
		*members = make([]member, len(ids))
		d.members = make(map[string]int32, len(ids))
		for i, id := range ids {
			(*members)[i] = member{ID: id, Name: id}
			d.members[id] = int32(i)
		}
		d.require(len(d.members) == len(ids), "a node is listed twice")
	},
}

// memberID is an index into the pattern's members, spelled as that member's id.
var memberID = codec[int32]{
	write: func(e *encoder, index *int32) { e.buffer = append(e.buffer, e.quotedID(*index)...) },
	cell:  memberCell,
	read: func(d *decoder, from value, index *int32) {
		var id string
		text.read(d, from, &id)
		at, known := d.members[id]
		if !known {
			d.fail(fmt.Errorf("%q is not among its nodes", id))
		}
		*index = at
	},
}

// column is a list with an item for each member. layout is row or lines.
func column[V any](
	name string, at func(*member) *V, layout func(codec[member]) codec[[]member], item codec[V],
) field[pattern] {
	list := layout(codec[member]{write: func(e *encoder, m *member) { item.write(e, at(m)) }})
	return always(name, func(p *pattern) *[]member { return &p.Members }, codec[[]member]{
		write: list.write,
		read: func(d *decoder, from value, members *[]member) {
			var items []V
			row(item).read(d, from, &items)
			if len(items) != len(*members) {
				d.fail(fmt.Errorf(`%q and "nodes" differ in length`, name))
				return
			}
			for i := range items {
				*at(&(*members)[i]) = items[i]
			}
		},
	})
}

// subset is a list of the ids of the members that have a mark.
func subset(name string, has func(*member) bool, mark func(*member)) field[pattern] {
	marked := func(p *pattern) (indexes []int32) {
		for i := range p.Members {
			if has(&p.Members[i]) {
				indexes = append(indexes, int32(i))
			}
		}
		return indexes
	}
	markAll := func(_ *decoder, p *pattern, indexes []int32) {
		for _, i := range indexes {
			mark(&p.Members[i])
		}
	}
	return converted(name, marked, markAll, row(memberID))
}

func anyMember(has func(*member) bool) func(*pattern) bool {
	return func(p *pattern) bool {
		for i := range p.Members {
			if has(&p.Members[i]) {
				return true
			}
		}
		return false
	}
}
