package opener

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"chiaro/loaders"
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// role is what a column can be, with the key that says so.
type role struct{ name, key string }

// roles lists the roles. The first, with no name, is that of an ignored column.
var roles = []role{
	{"", "space"}, {"source", "s"}, {"target", "t"}, {"weight", "w"}, {"time", "d"}, {"layer", "y"},
	{"members", "m"}, {"event", "e"},
}

type columns struct {
	stack   *dialog.Stack
	input   query.Input
	path    string
	problem string
	apply   func(query.Input)
	// otherFlags are those that the problem names for a table that is no list of edges.
	otherFlags []miners.Param

	rows         [][]string // the header, if there is one, is the first
	header       bool
	guessed      bool // what header was at first
	roles        []string
	cursor, left int
}

// AssignColumns shows the first rows of a table, and lets the user say what its
// columns are. problem, which may be empty, says why they are asked.
func AssignColumns(
	stack *dialog.Stack, input query.Input, path string, preview loaders.Preview, problem string,
	apply func(query.Input),
) {
	c := &columns{
		stack:   stack,
		input:   input,
		path:    path,
		problem: problem,
		apply:   apply,
		rows:    preview.Rows,
		header:  preview.Header != nil,
	}
	c.otherFlags = slices.DeleteFunc(namedIn(problem), func(p miners.Param) bool { return p.Name == "columns" })
	c.guessed = c.header
	if c.header {
		c.rows = slices.Concat([][]string{preview.Header}, preview.Rows)
	}
	count := 1
	for _, row := range c.rows {
		count = max(count, len(row))
	}
	c.roles = make([]string, count)
	copy(c.roles, preview.Roles)
	stack.Show(c)
}

func (c *columns) Keys() keymap.Map {
	keys := keymap.Map{
		keymap.Sideways(c.move).Hinted(keymap.Local, "column"),
		keymap.Tabs(c.move),
		keymap.Vertical(c.cycle).Hinted(keymap.Local, "role"),
		keymap.New("enter").Do(c.submit).Hinted(keymap.Local, "load"),
		keymap.New("o").Do(c.readOtherwise).When(len(c.otherFlags) > 0).Hinted(keymap.Local, "read otherwise"),
		keymap.New("f").Do(func() { c.header = !c.header }).Hinted(keymap.Local, "header row"),
		c.stack.CloseKey(c, "cancel"),
	}
	// The roles' hints stand inside the dialog.
	return append(keys, c.roleKeys().HintedIf(false)...)
}

func (c *columns) roleKeys() keymap.Map {
	var keys keymap.Map
	for _, role := range slices.Concat(roles[1:], roles[:1]) {
		assign := func() { c.assign(role.name) }
		keys = append(keys, keymap.New(role.key).Do(assign).Hinted(keymap.Local, cmp.Or(role.name, "ignore")))
	}
	return keys
}

func (c *columns) readOtherwise() {
	c.stack.Close(c)
	offerFlags(c.stack, c.input, c.problem, c.otherFlags, c.apply)
}

func (c *columns) move(by int) { c.cursor = max(0, min(c.cursor+by, len(c.roles)-1)) }

// cycle skips the roles that other columns have, so that passing by takes none away.
func (c *columns) cycle(direction int) {
	at := max(0, slices.IndexFunc(roles, func(r role) bool { return r.name == c.roles[c.cursor] }))
	for {
		at = (at + direction + len(roles)) % len(roles)
		if at == 0 || !slices.Contains(c.roles, roles[at].name) {
			c.roles[c.cursor] = roles[at].name
			return
		}
	}
}

func (c *columns) assign(role string) {
	if other := slices.Index(c.roles, role); other >= 0 {
		c.roles[other] = ""
	}
	// Members stand in place of the two ends.
	for i, other := range c.roles {
		if role == "members" && isEnd(other) || other == "members" && isEnd(role) {
			c.roles[i] = ""
		}
	}
	c.roles[c.cursor] = role
}

func isEnd(role string) bool { return role == "source" || role == "target" }

func (c *columns) submit() {
	hasEnds := slices.Contains(c.roles, "source") && slices.Contains(c.roles, "target")
	if !hasEnds && !slices.Contains(c.roles, "members") {
		c.problem = "Mark one column as the source (s) and one as the target (t), or one as the members (m)."
		return
	}
	var parts []string
	for _, role := range roles[1:] {
		if at := slices.Index(c.roles, role.name); at >= 0 {
			parts = append(parts, role.name+"="+c.columnName(at))
		}
	}
	flags := miners.Values{"columns": {strings.Join(parts, ",")}}
	switch {
	case c.header && !c.guessed:
		flags["header"] = []string{"yes"}
	case !c.header && c.guessed:
		flags["header"] = []string{"no"}
	}
	c.stack.Close(c)
	c.apply(c.input.With(flags))
}

// columnName prefers a plain, unique name, which suits a second file whose columns are in another order.
func (c *columns) columnName(at int) string {
	if c.header && at < len(c.rows[0]) {
		name := c.rows[0][at]
		_, err := strconv.ParseFloat(name, 64)
		others := slices.Delete(slices.Clone(c.rows[0]), at, at+1)
		if err != nil && name != "" && !strings.ContainsAny(name, ",= ") &&
			!slices.ContainsFunc(others, func(other string) bool { return strings.EqualFold(other, name) }) {
			return name
		}
	}
	return strconv.Itoa(at + 1)
}

func (c *columns) Draw(v canvas.View) {
	const cell = 14
	width := min(v.W-6, max(76, cell*len(c.roles)))
	inside := dialog.Box(v, "Columns of "+filepath.Base(c.path), width,
		len(canvas.Wrap(c.problem, width))+min(len(c.rows), 9)+4)
	table := inside.Below(inside.Paragraph(0, c.problem, v.Theme.Warning) + 1)
	dialog.DrawHints(table.Row(table.H-1), c.roleKeys().Hints(), 0, c.stack.PressNamed)
	shown := max(1, width/cell)
	c.left = max(0, min(max(c.left, c.cursor-shown+1), c.cursor))
	for at := c.left; at < min(len(c.roles), c.left+shown); at++ {
		column := table.Sub((at-c.left)*cell, 0, cell-1, table.H-2)
		column.OnClick(func(_, y int) {
			if y == 0 && c.cursor == at {
				c.cycle(1)
			}
			c.cursor = at
		})
		c.drawColumn(column, at)
	}
	if more := len(c.roles) - c.left - shown; more > 0 {
		table.Right(table.W, table.H-2, fmt.Sprintf("%d more ›", more), v.Theme.Muted)
	}
}

func (c *columns) drawColumn(v canvas.View, at int) {
	role := c.roles[at]
	style := v.Theme.Accent
	text := v.Theme.Text
	if role == "" {
		role = "ignored"
		style = v.Theme.Muted
		text = v.Theme.Muted
	}
	v.Line(0, 0, role, style)
	if at == c.cursor {
		v.Row(0).Highlight()
	}
	for i, row := range c.rows {
		style := text
		if i == 0 && c.header {
			style = v.Theme.Strong
			style.Underline = true
		}
		if at < len(row) {
			v.Line(0, i+1, row[at], style)
		}
	}
}
