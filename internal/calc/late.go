//go:build !lean

package calc

import "stopline/core/design"

// Lean says whether this is the lean program, which is built with the tag "lean" to keep the first download small.
// The linker drops the code that a test of this constant rules out.
const Lean = false

// LateOps names the operations that the lean program leaves out. The whole program loads when one of these is asked for.
var LateOps []string

// RegisterLate adds an operation that no link's first answer needs.
func RegisterLate[R Request[T], T any](run func(R, design.Progress) (*T, error)) {
	var none R
	register(run)
	LateOps = append(LateOps, string(none.Op()))
}
