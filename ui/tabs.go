package ui

import (
	"chiaro/miners"
	"chiaro/ui/internal/explorer/picker"
	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/explorer/tabset"
	"chiaro/ui/internal/present"
)

// namedTab is a tab with what package tabset says of it.
type namedTab struct {
	tabs.Tab
	name, key string
}

func (m *model) makeTabs() {
	m.shared = tabs.Shared{
		Session: m.session,
		Stack:   m.stack,
		Pool:    m.pool,
		Nodes:   &picker.Nodes{},
		Pinned:  m.pins.Has,
		Press:   m.pressNamed,
		KeyOf:   func(name string) string { return m.tabNamed(name).key },
	}
	for _, entry := range tabset.All() {
		m.tabs = append(m.tabs, namedTab{Tab: entry.New(m.shared), name: entry.Name, key: entry.Key})
	}
}

// tab is the open tab.
func (m *model) tab() namedTab { return m.tabNamed(m.session.Tab()) }

// tabNamed is the tab of this name, or the last if there is none.
func (m *model) tabNamed(name string) namedTab {
	for _, tab := range m.tabs {
		if tab.name == name {
			return tab
		}
	}
	return m.tabs[len(m.tabs)-1]
}

func (m *model) tabLabels() []tabs.Label {
	labels := make([]tabs.Label, len(m.tabs))
	for i, tab := range m.tabs {
		labels[i] = tabs.Label{
			Key:    tab.key,
			Title:  tab.Title(),
			Short:  present.For(miners.Named(tab.name)).ShortTitle,
			Open:   tab.name == m.session.Tab(),
			Unfed:  tab.Unfed() != nil,
			Choose: func() { m.session.SetTab(tab.name) },
		}
	}
	return labels
}
