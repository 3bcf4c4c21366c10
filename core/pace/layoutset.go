package pace

// layoutSet is a set of layouts. It is a hash table of their keys, as a map is several times slower in WebAssembly.
type layoutSet struct {
	keys  []int64 // 0 marks a free place; the length is a power of 2
	count int
}

// golden is 2^64 over the golden ratio. A product with it has well mixed high bits.
const golden = 0x9e3779b97f4a7c15

// add puts the key of a layout in the set, and reports whether it is new.
func (s *layoutSet) add(key int64) bool {
	if 2*s.count >= len(s.keys) {
		s.grow()
	}
	for i := int(uint64(key) * golden >> 40); ; i++ {
		switch place := &s.keys[i&(len(s.keys)-1)]; *place {
		case key:
			return false
		case 0:
			*place = key
			s.count++
			return true
		}
	}
}

func (s *layoutSet) grow() {
	old := s.keys
	s.keys, s.count = make([]int64, max(4*len(old), 1024)), 0
	for _, key := range old {
		if key != 0 {
			s.add(key)
		}
	}
}

func (s *layoutSet) empty() {
	clear(s.keys)
	s.count = 0
}
