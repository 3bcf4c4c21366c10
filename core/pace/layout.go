package pace

import "slices"

// layout is a plan without its futility boundary: its threshold, its last patient and its pauses.
type layout struct {
	threshold, last int
	pauses          [maxPauses]int // rising, and then zeros
}

// key packs a layout into one number, which is quicker to look up. Each part is below 256.
func (l *layout) key() int64 {
	return int64(l.threshold)<<32 | int64(l.last<<8|l.pauses[0])<<16 | int64(l.pauses[1]<<8|l.pauses[2])
}

func (l *layout) paused() []int {
	if i := slices.Index(l.pauses[:], 0); i >= 0 {
		return l.pauses[:i]
	}
	return l.pauses[:]
}

// normalised puts the pauses in order, and drops any that repeat or are not before the last patient.
func (l layout) normalised() layout {
	a, b, c := l.pauses[0], l.pauses[1], l.pauses[2]
	given := [maxPauses]int{min(a, b, c), max(min(a, b), min(max(a, b), c)), max(a, b, c)}
	l.pauses = [maxPauses]int{}
	count, before := 0, 0
	for _, n := range given {
		if n > before && n < l.last {
			l.pauses[count], before = n, n
			count++
		}
	}
	return l
}

// sizes is the range of last patients worth trying with one threshold. They have the power with no futility
// stop and, unless the plan is binding, keep alpha with none.
type sizes struct{ fewest, most int }

// allows reports whether a layout is among those searched.
func (m *model) allows(l *layout) bool {
	if l.threshold < 1 || l.threshold >= len(m.sizes) {
		return false
	}
	within := m.sizes[l.threshold]
	return within.fewest <= l.last && l.last <= within.most && m.ends[l.last]
}

// neighbours visits the layouts that differ from l by one move. A boundary rises by one responder about
// every stride patients, and a good pause comes where it rises. So a move of that length leads from one
// local minimum of the cost to the next.
func (m *model) neighbours(l layout, visit func(layout)) {
	stride := m.stride()
	for _, direction := range [...]int{-1, 1} {
		for _, step := range [...]int{1, 2, stride - 1, stride, stride + 1, 2 * stride} {
			moved := l
			moved.last = m.lookFrom(l.last, direction*step)
			visit(moved.normalised())
			together := l
			for i, n := range slices.Backward(l.paused()) {
				moved = l
				moved.pauses[i] = m.lookFrom(n, direction*step)
				visit(moved.normalised())
				together.pauses[i] = moved.pauses[i]
				visit(together.normalised())
			}
		}
		if threshold := l.threshold + direction; threshold < len(m.sizes) {
			for _, step := range [...]int{0, stride - 1, stride, stride + 1} {
				last := min(m.lookFrom(l.last, direction*step), m.sizes[threshold].most)
				visit(layout{threshold, last, l.pauses}.normalised())
			}
		}
	}
	for i := range l.paused() {
		fewer := l
		fewer.pauses[i] = 0
		visit(fewer.normalised())
	}
}

func (m *model) stride() int { return max(int(min(2/(m.P0+m.P1), MaxCap)+0.5), 2) }

// lookFrom returns the first patient, at least a step from n, at which a plan may
// stop or end. It goes no further than 0 and the cap.
func (m *model) lookFrom(n, step int) int {
	n = min(max(n+step, 0), m.Cap)
	for n > 0 && n < m.Cap && !m.ends[n] {
		if step < 0 {
			n--
		} else {
			n++
		}
	}
	return n
}
