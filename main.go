// Épure draws and solves space trusses, with Mayor's plane épure beside them.
package main

import (
	"os"

	"epure/ui"
	"epure/ui/cli"
)

func main() {
	os.Exit(cli.Run(cli.Options{Args: os.Args[1:], Stdout: os.Stdout, Stderr: os.Stderr, Window: ui.Run}))
}
