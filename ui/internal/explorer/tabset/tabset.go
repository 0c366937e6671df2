// Package tabset lists the explorer's tabs. A new tab is added here, unless it is a miner's.
package tabset

import (
	"strconv"

	"chiaro/miners"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/explorer/datatab"
	"chiaro/ui/internal/explorer/minertab"
	"chiaro/ui/internal/explorer/overviewtab"
	"chiaro/ui/internal/explorer/tabs"
)

// Entry is a tab before it is made.
type Entry struct {
	Name string // for --tab, the session and saved files
	Key  string
	New  func(tabs.Shared) tabs.Tab
}

// All lists the tabs in the order of the bar. The miners are numbered from 1.
func All() []Entry {
	all := []Entry{{
		Name: miners.Diff().Name,
		Key:  "0",
		New:  func(shared tabs.Shared) tabs.Tab { return overviewtab.New(shared) },
	}}
	for i, m := range miners.All() {
		all = append(all, Entry{
			Name: m.Name,
			Key:  strconv.Itoa(i + 1),
			New:  func(shared tabs.Shared) tabs.Tab { return minertab.New(shared, m) },
		})
	}
	return append(all, Entry{
		Name: session.DataTab,
		Key:  strconv.Itoa(len(miners.All()) + 1),
		New:  func(shared tabs.Shared) tabs.Tab { return datatab.New(shared) },
	})
}

// Names lists what --tab accepts. The overview goes by its command's name too.
func Names() []string {
	names := []string{session.OverviewTab}
	for _, entry := range All() {
		names = append(names, entry.Name)
	}
	return names
}
