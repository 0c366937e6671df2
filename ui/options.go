// Package ui is the explorer. Its model routes messages between the parts
// under ui/internal, and lays them out.
package ui

import "chiaro/miners"

// Options say what the explorer opens with. The zero value is sample:flights.
type Options struct {
	// Inputs are files, folders, "-", a sample, or one JSON export to reopen.
	Inputs []string
	// Flags has the input flags that the user gave, by name.
	Flags miners.Values
	// Params has, by miner's name, the parameters that the user gave.
	Params map[string]miners.Values
	// Tab is a miner's name, "data", or "" for the first that has something to show.
	Tab string
	// Theme is one of themes.Names, or "" to follow NO_COLOR and the terminal.
	Theme string
	ASCII bool
}
