package pace

import "encoding/binary"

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
// A boundary has one place, by its hash, and takes it over from any other.
type courses struct {
	places [1 << placeBits]struct {
		key [keyWords]uint64
		course
	}
	key     [8 * keyWords]byte // a boundary, its threshold, which is never 0, and then zeros
	chances []chances          // holds the ended of every place
	counts  slab[uint8]
	paths   [slots + block]float64
}

const (
	placeBits = 10
	keyWords  = (MaxCap+1)/8 + 1
)

// courseOf returns the course of a boundary, which may fall as well as rise. Only its boundary outlasts the next call.
func (m *model) courseOf(l layout, f boundary) *course {
	all, words := &m.courses, (m.Cap+1)/8+1
	f = f[:l.last+1]
	clear(all.key[len(f) : 8*words])
	all.key[copy(all.key[:], f)] = uint8(l.threshold)
	var hash, differs uint64
	for i := range words {
		hash = (hash>>29 ^ hash ^ binary.LittleEndian.Uint64(all.key[8*i:])) * golden
	}
	at := int(hash >> (64 - placeBits))
	place := &all.places[at]
	for i := range words {
		word := binary.LittleEndian.Uint64(all.key[8*i:])
		differs, place.key[i] = differs|(word^place.key[i]), word
	}
	if differs == 0 {
		return &place.course
	}
	room := m.Cap + atOnce
	if all.chances == nil {
		all.chances = make([]chances, room<<placeBits)
	}
	place.course = course{boundary: all.counts.take(len(f)), ended: all.chances[at*room:][:room]}
	clear(place.ended)
	copy(place.boundary, f)
	place.boundary.makeMonotone()
	m.countPaths(l, &place.course)
	return &place.course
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
