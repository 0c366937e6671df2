package ui

import (
	"slices"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/term/canvas"
)

// binding is a key with its help. Its action returns why it cannot be done now,
// if so. One without an action is handled by the pane in focus.
type binding struct {
	label, help string
	keys        []string
	act         func(m *model, key string) error
}

type keyGroup struct {
	title    string
	bindings []binding
}

// keyGroups is the source of the keys' behaviour, the help screen and docs/keys.md.
func keyGroups() []keyGroup {
	tabs := strings.Split("123456789", "")[:len(miners.All())+1]
	return []keyGroup{
		{"Explore", []binding{
			{"/", "pick seeds, hotspots first", []string{"/"}, (*model).pickSeeds},
			{"+ -", "a larger or smaller radius", []string{"+", "=", "-", "_"}, (*model).nudgeRadius},
			{"← →", "adjust the marked parameter", nil, nil},
			{"enter", "make the cursor's node the seed; on a parameter, type or pick its value", nil, nil},
			{"space", "add the cursor's node to the seeds, or take it out", nil, nil},
			{"backspace", "reset the parameter", nil, nil},
			{"u U", "undo, redo", []string{"u", "U", "ctrl+r"}, (*model).undo},
			{"x", "swap A and B", []string{"x"}, (*model).swap},
			{"s", "test the contrast against chance", []string{"s"}, (*model).testSignificance},
			{"esc", "stop the search and keep its list, or go back", []string{"esc"}, (*model).back},
			{"r", "run the search again", []string{"r"}, (*model).runAgain},
		}},
		{"Look", []binding{
			{"v", "next view: heat maps, network, largest changes", []string{"v"}, (*model).nextView},
			{"z", "zoom", nil, nil},
			{"m", "next map: A, B, B − A, all three", nil, nil},
			{"n", "notes on the result and the data", []string{"n"}, (*model).showNotes},
			{"t", "next theme", []string{"t"}, (*model).nextTheme},
		}},
		{"Move", []binding{
			{"1 – " + tabs[len(tabs)-1], "open a tab", tabs, (*model).openTab},
			{"tab", "next pane; with shift, the one before", []string{"tab", "shift+tab"}, (*model).nextPane},
			{"↑ ↓ ← →", "move; also h j k l, pgup, pgdown, home, end, and the mouse", nil, nil},
		}},
		{"Keep", []binding{
			{"p", "pin the pattern; again to add a note", []string{"p"}, (*model).pin},
			{"P", "list the pins: go back to one, rename or remove it", []string{"P"}, always((*model).listPins)},
			{"e", "export the pattern, the result or the pins", []string{"e"}, (*model).export},
			{"y", "copy the command that reproduces the result", []string{"y"}, (*model).copyCommand},
		}},
		{"Data tab", []binding{
			{"← →", "move the split", nil, nil},
			{"enter", "jump to the next peak, open a pair of layers, or make a hotspot the seed", nil, nil},
			{"[ ]", "trim the start or the end of the times", nil, nil},
			{"c", "say what the columns are", nil, nil},
		}},
		{"Anywhere", []binding{
			{"o", "open files or a sample", []string{"o"}, always((*model).openFiles)},
			{"?", "this help", []string{"?", "f1"}, always((*model).showHelp)},
			{"q", "quit; pins are kept", []string{"q"}, always((*model).quit)},
			{"ctrl+c", "interrupt; ctrl+z suspends", nil, nil},
		}},
	}
}

func always(act func(*model)) func(*model, string) error {
	return func(m *model, _ string) error {
		act(m)
		return nil
	}
}

func (m *model) press(key dialog.Key) {
	m.stack.Notice = dialog.Notice{}
	switch tiny := m.width < leastWidth || m.height < leastHeight; {
	case key.Name == "ctrl+c":
		m.commands = append(m.commands, tea.Interrupt)
	case key.Name == "ctrl+z":
		m.commands = append(m.commands, tea.Suspend)
	case tiny && key.Name == "q":
		m.quit()
	case !m.stack.Key(key):
		m.act(dialog.Arrow(key.Name))
	}
}

// pressNamed presses the key of a hint that was clicked, if it is a single key.
func (m *model) pressNamed(name string) {
	if name != "←→" && name != "↑↓" {
		m.press(dialog.Key{Name: name})
	}
}

func (m *model) act(key string) {
	for _, group := range keyGroups() {
		if at := slices.IndexFunc(group.bindings,
			func(b binding) bool { return slices.Contains(b.keys, key) }); at >= 0 {
			if err := group.bindings[at].act(m, key); err != nil {
				m.stack.Refuse(err)
			}
			return
		}
	}
	switch tab := m.minerTab(); {
	case m.opening():
	case m.blank() && tab != nil && key == "enter":
		tab.OpenSample()
	case m.blank():
	case tab != nil:
		tab.Key(key)
	default:
		m.dataTab.Key(key)
	}
}

func (m *model) openTab(key string) error {
	tab := session.DataTab
	if number, _ := strconv.Atoi(key); number <= len(m.tabs) {
		tab = miners.All()[number-1].Name
	}
	m.session.SetTab(tab)
	return nil
}

func (m *model) showHelp() {
	m.stack.Read("Keys", true, func(theme *themes.Theme) [][]canvas.Entry {
		const inFirstColumn = 2
		columns := make([][]canvas.Entry, 2)
		for i, group := range keyGroups() {
			column := &columns[min(1, i/inFirstColumn)]
			if len(*column) > 0 {
				*column = append(*column, canvas.Entry{})
			}
			*column = append(*column, canvas.Entry{Label: group.title})
			for _, b := range group.bindings {
				*column = append(*column, canvas.Entry{Label: b.label, Text: b.help, Style: theme.Text})
			}
		}
		columns[0] = append(columns[0], canvas.Entry{}, canvas.Entry{Label: "Marks"},
			canvas.Entry{Label: "◆ ●", Text: "a seed; the core, whose ties held", Style: theme.Text},
			canvas.Entry{Label: "+ −", Text: "a node that gained or lost weight", Style: theme.Text})
		return columns
	})
}
