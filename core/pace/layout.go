package pace

// layout is a plan without its futility boundary: its threshold, its last patient and its pauses.
type layout struct {
	threshold, last int
	pauses          pauses
}

// pauses holds up to maxPauses patients, a byte each, since an array is slow to copy in WebAssembly.
// They rise from the lowest byte, and zeros follow.
type pauses uint32

func (p pauses) at(i int) int { return int(uint8(p >> (8 * i & 31))) }

func (p pauses) count() int { return below(0, p.at(0)) + below(0, p.at(1)) + below(0, p.at(2)) }

func (p pauses) list() []int { return []int{p.at(0), p.at(1), p.at(2)}[:p.count()] }

// key packs a layout into one number, which is quicker to look up. Each part is below 256.
func (l layout) key() int64 { return int64(l.threshold<<8|l.last)<<32 | int64(l.pauses) }

// withPause puts the pause with index i after patient n.
func (l layout) withPause(i, n int) layout {
	l.pauses ^= pauses(l.pauses.at(i)^n) << (8 * i & 31)
	return l
}

// normalised puts the pauses in order, and drops any that repeat or are not before the last patient.
func (l layout) normalised() layout {
	a, b, c := l.pauses.at(0), l.pauses.at(1), l.pauses.at(2)
	first, third := lesser(lesser(a, b), c), greater(greater(a, b), c)
	second := a + b + c - first - third
	l.pauses = pauses(0).after(third, second, l.last).after(second, first, l.last).after(first, 0, l.last)
	return l
}

// after puts a pause at n in front of the others, if n is strictly between lo and hi.
func (p pauses) after(n, lo, hi int) pauses {
	between := below(lo, n) & below(n, hi)
	return p<<(8*between&31) | pauses(n*between)
}

// sizes is the range of last patients worth trying with one threshold. They have the power with no futility
// stop and, unless the plan is binding, keep alpha with none.
type sizes struct{ fewest, most int }

// allows reports whether a layout is among those searched.
func (m *model) allows(l layout) bool {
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
			for i := l.pauses.count() - 1; i >= 0; i-- {
				n := m.lookFrom(l.pauses.at(i), direction*step)
				visit(l.withPause(i, n).normalised())
				together = together.withPause(i, n)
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
	for i := range l.pauses.count() {
		visit(l.withPause(i, 0).normalised())
	}
}

func (m *model) stride() int { return max(int(min(2/(m.P0+m.P1), MaxCap)+0.5), 2) }

// lookFrom returns the first patient, at least a step from n, at which a plan may
// stop or end. It goes no further than 0 and the cap.
func (m *model) lookFrom(n, step int) int {
	n = lesser(greater(n+step, 0), m.Cap)
	for n > 0 && n < m.Cap && !m.ends[n] {
		if step < 0 {
			n--
		} else {
			n++
		}
	}
	return n
}
