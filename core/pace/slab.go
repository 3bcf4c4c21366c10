package pace

// slab hands out zeroed values from large allocations, because each allocation is slow in WebAssembly.
type slab[T any] struct {
	chunks       [][]T
	opened, left int // the chunks in use, and the room in the last of them
}

// chunk is the length of an allocation, and the most values that can be taken at once.
const chunk = 512

func (s *slab[T]) take(count int) []T {
	if count > s.left || s.opened == 0 {
		if s.opened == len(s.chunks) {
			s.chunks = append(s.chunks, make([]T, chunk))
		}
		s.opened, s.left = s.opened+1, chunk
	}
	s.left -= count
	return s.chunks[s.opened-1][s.left:][:count:count]
}

// reuse takes back all that was handed out.
func (s *slab[T]) reuse() {
	for _, used := range s.chunks[:s.opened] {
		clear(used)
	}
	s.opened, s.left = 0, 0
}

// slabs hold what lasts for one pass of a search.
type slabs struct {
	branches slab[branch]
	cuts     slab[cut]
	columns  slab[column]
	mixtures slab[*column]
}

func (s *slabs) reuse() {
	s.branches.reuse()
	s.cuts.reuse()
	s.columns.reuse()
	s.mixtures.reuse()
}
