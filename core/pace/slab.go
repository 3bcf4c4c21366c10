package pace

// slab hands out zeroed values from large allocations, because each allocation is slow in WebAssembly.
type slab[T any] struct {
	all  []T
	used int
}

func (s *slab[T]) take(count int) []T {
	const least = 256
	if s.used+count > len(s.all) {
		s.all, s.used = make([]T, max(least, 16*count)), 0
	}
	s.used += count
	return s.all[s.used-count : s.used : s.used]
}
