//go:build lean

package calc

import "stopline/core/design"

// Lean says that this is the lean program.
const Lean = true

// RegisterLate does nothing here, so that the linker drops the operation's code.
func RegisterLate[R Request[T], T any](func(R, design.Progress) (*T, error)) {}
