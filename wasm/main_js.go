package main

import (
	"runtime/debug"

	"stopline/app"
	"stopline/internal/browser"
	"stopline/internal/calc"
)

func main() {
	// The live heap is a few megabytes, so at the default nearly every key would pay for a collection.
	// These leave room to wait for a pause: see browser.Working.
	if browser.IsWorker() {
		debug.SetGCPercent(250)
		browser.Serve(calc.Handle)
		return
	}
	debug.SetGCPercent(600)
	debug.SetMemoryLimit(200 << 20) // for a page that has no worker, and searches by itself
	browser.Start(calc.Handle)
	if !browser.HasPage() { // The page's program is the lean one, and has no worker to run this one in.
		select {}
	}
	app.Run()
}
