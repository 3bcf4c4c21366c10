// Command wasm is the app. As WebAssembly it is the page, or the page's worker. With the tag "lean" it leaves out
// what no link's first answer needs: Monitor, and the operations in calc.LateOps.
// Run natively, it prints what the site's build needs as JSON: the version, the prerendered page and those operations.
package main
