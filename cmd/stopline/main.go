// Command stopline gives Stopline's answers in a terminal or a script. See docs/command.md.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"stopline/internal/calc"
)

const usage = `Stopline: exact designs for single-arm trials with a yes/no endpoint.

Usage:
  stopline design --p0 10% --p1 35% --alpha 0.025 --power 80%
        Print a design: its rule, its figures and its boundary. See "stopline design --help".
  stopline run < requests.jsonl
        Answer one JSON request on each line, with one JSON result on each line.
  stopline --version
  stopline --help
`

// A usageError is a command line that cannot be understood.
type usageError string

func (e usageError) Error() string { return string(e) }

func main() { os.Exit(command(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// command returns the exit status: 1 for a refusal, and 2 for a command line that it cannot understand.
func command(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	if len(args) == 0 {
		fmt.Fprint(stderr, usage)
		return 2
	}
	if len(args) == 2 && args[0] == "help" {
		args = []string{args[1], "--help"}
	}
	var err error
	switch args[0] {
	case "design":
		err = designCommand(args[1:], stdout)
	case "run":
		err = runCommand(args[1:], stdin, stdout)
	case "--version", "-version", "version":
		fmt.Fprintln(stdout, "stopline", calc.Version)
	case "--help", "-help", "-h", "help":
		fmt.Fprint(stdout, usage)
	default:
		err = usageError(fmt.Sprintf(`there is no command %q. See "stopline --help".`, args[0]))
	}
	if err == nil {
		return 0
	}
	fmt.Fprintln(stderr, "stopline:", err)
	if _, misused := errors.AsType[usageError](err); misused {
		return 2
	}
	return 1
}
