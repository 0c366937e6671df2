// Chiaro shows what changed between two networks, and where.
package main

import (
	"os"

	"chiaro/ui/cli"
)

func main() { os.Exit(cli.Main()) }
