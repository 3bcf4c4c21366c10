//go:build !lean

package main

import _ "stopline/internal/check" // registers the reference cases
