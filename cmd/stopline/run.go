package main

import (
	"bufio"
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"

	"stopline/internal/calc"
)

const runUsage = `Usage: stopline run < requests.jsonl

Each line of input is a request in JSON, as stopline.run takes it in the page.
Rates are proportions, and a design needs all of p0, p1, alpha and power.

  A design
    {"op": "design", "design": {"p0": 0.1, "p1": 0.35, "alpha": 0.025, "power": 0.8}}
  What 45 patients can show
    {"op": "afford", "budget": 45, "design": {"p0": 0.2, "p1": 0.4, "alpha": 0.025, "power": 0.9}}
  The analysis of a trial that ended with 6 responders of 15
    {"op": "conclude", "n": 15, "responders": 6, "design": {"p0": 0.1, "p1": 0.35, "alpha": 0.025, "power": 0.8}}

In a result, "threshold" is the least number of responders that is a success, "maxN" is the most patients,
and "size" is the type I error.

Each gets one line of output, in order: the result, or {"error": {"field": ..., "message": ...}}.
A refused line does not stop the rest, or change the exit status. Blank lines are skipped.
The operations are listed in docs/interface.md.
`

// runCommand answers each line as soon as it has read it, so that a program can hold a conversation with it.
func runCommand(args []string, stdin io.Reader, stdout io.Writer) error {
	flags := quietFlags()
	if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
		fmt.Fprint(stdout, runUsage)
		return nil
	} else if len(args) > 0 {
		return usageError("run takes no arguments. It reads standard input: stopline run < requests.jsonl")
	}
	for lines := bufio.NewReader(stdin); ; {
		line, err := lines.ReadBytes('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		// Some editors on Windows begin a file with a byte-order mark.
		if request := bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff"))); len(request) > 0 {
			if _, err := fmt.Fprintf(stdout, "%s\n", calc.Handle(request, nil)); err != nil {
				return err
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
	}
}

// quietFlags returns a set that leaves all printing to its caller.
func quietFlags() *flag.FlagSet {
	flags := flag.NewFlagSet("stopline", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags
}
