package pace

// course is where the trials under one boundary end. Pauses do not change it.
type course struct {
	boundary boundary
	// ended is the chance of a stop at each patient. Zeros follow, so that it can be read atOnce entries at a time.
	ended       []chances
	alpha, beta float64
	last        int // the last patient that a trial can reach
	work        int // what counting its paths took, which is charged at every use
}

const atOnce = 4

// courses remembers the latest courses, since a search meets the same boundary under many pauses and prices.
type courses struct {
	known   map[string]*course // by boundary, and then threshold
	key     []byte
	chances []chances // holds every ended, and is used again when it is full
	slab    slab[course]
	counts  slab[uint8]
	paths   [slots + block]float64
}

// courseOf returns the course of a boundary, which may fall as well as rise. Only its boundary outlasts the next call.
func (m *model) courseOf(l layout, f boundary) *course {
	const remembered = 1024
	all := &m.courses
	f = f[:l.last+1]
	all.key = append(append(all.key[:0], f...), uint8(l.threshold))
	if c := all.known[string(all.key)]; c != nil {
		return c
	}
	if all.known == nil {
		all.known, all.chances = make(map[string]*course, remembered), make([]chances, 0, remembered*(m.Cap+atOnce))
	}
	if len(all.known) == remembered {
		clear(all.known)
		all.slab.reuse()
		all.chances = all.chances[:0]
	}
	c, used := &all.slab.take(1)[0], len(all.chances)
	all.known[string(all.key)], all.chances = c, all.chances[:used+l.last+atOnce]
	c.boundary, c.ended = all.counts.take(len(f)), all.chances[used:]
	clear(c.ended)
	copy(c.boundary, f)
	c.boundary.makeMonotone()
	m.countPaths(l, c)
	return c
}

// countPaths fills in a course from its boundary.
func (m *model) countPaths(l layout, c *course) {
	paths, lo, hi := &m.courses.paths, 0, 0 // the entries above hi are kept at 0
	clear(paths[:l.last+block+1])
	paths[0] = 1
	for n := 1; lo <= hi; n++ {
		hi++
		for s, under := lo, 0.0; ; {
			v := (*[block]float64)(paths[uint8(s):])
			top := v[7]
			v[7], v[6], v[5], v[4] = top+v[6], v[6]+v[5], v[5]+v[4], v[4]+v[3]
			v[3], v[2], v[1], v[0] = v[3]+v[2], v[2]+v[1], v[1]+v[0], v[0]+under
			if s, under = s+block, top; s > hi {
				break
			}
		}
		c.work += workRow + hi - lo

		var success, futility chances
		if m.look[uint8(n)] || n == l.last {
			for end := greater(l.threshold, lo); hi >= end; hi-- {
				success.add(paths[uint8(hi)], *m.weight(n, hi))
				paths[uint8(hi)] = 0
			}
		}
		for end := lesser(hi+1, int(c.boundary[n])); lo < end; lo++ {
			futility.add(paths[uint8(lo)], *m.weight(n, lo))
		}
		c.ended[n], c.last = chances{success.null + futility.null, success.alt + futility.alt}, n
		c.alpha += success.null
		c.beta += futility.alt
	}
}
