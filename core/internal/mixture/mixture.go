// Package mixture finds the cheapest mixture of designs that keeps some limits on average.
//
// A mixture picks one of several designs at random, so it can meet each limit exactly,
// and no single design that keeps the limits costs less than the best mixture. Finding
// it is a linear programme. The searches for boundaries solve that by column generation:
// this package solves it over the designs found so far, and its dual prices lead the
// search to the next design to add.
//
// Every product that feeds a sum is wrapped in float64(). That forbids the compiler to
// fuse the two, so the result is the same on every platform. Short loops are written
// out, and vectors are passed by pointer, because loops and copies are slow in WebAssembly.
package mixture

import (
	"iter"
	"math"
	"slices"
)

// Limits is the most limits that a programme can have. One that is not needed has an excess and a price of 0.
const Limits = 4

// Vector has a number for each limit.
type Vector [Limits]float64

// Dot returns the inner product of u and v.
func (u *Vector) Dot(v *Vector) float64 {
	return float64(u[0]*v[0]) + float64(u[1]*v[1]) + float64(u[2]*v[2]) + float64(u[3]*v[3])
}

// Set copies v to u.
func (u *Vector) Set(v *Vector) { u[0], u[1], u[2], u[3] = v[0], v[1], v[2], v[3] }

// column is a variable of the programme: a design, or the slack of one limit.
type column struct {
	cost float64
	row
}

// row has an entry for each limit, and one for the constraint that the weights add up to 1.
type row struct {
	limits Vector
	weight float64
}

func (r *row) dot(s *row) float64 { return r.limits.Dot(&s.limits) + float64(r.weight*s.weight) }

// subtract takes a multiple of s from r.
func (r *row) subtract(times float64, s *row) {
	r.limits[0] -= float64(times * s.limits[0])
	r.limits[1] -= float64(times * s.limits[1])
	r.limits[2] -= float64(times * s.limits[2])
	r.limits[3] -= float64(times * s.limits[3])
	r.weight -= float64(times * s.weight)
}

// Programme is the linear programme over the designs added since the last Reset.
//
// Its prices are held between Low and High, which keeps them from swinging widely while
// there are few designs. To that end a mixture may exceed a limit at the price High,
// and is paid the price Low for what it leaves unused.
type Programme struct {
	Low, High Vector

	// Column i is what is left unused of limit i, and column Limits+i the excess over it. The designs follow.
	columns []column
	basis   [Limits + 1]int
	inverse [Limits + 1]row // of the basis; each row's weight is the amount of its column
}

const (
	firstDesign = 2 * Limits
	maxPivots   = 30   // rounding can make the simplex method cycle
	noise       = 1e-9 // a smaller weight, slack or relative gain counts as 0
)

// Reset removes all the designs. It must come before the first Add.
func (p *Programme) Reset() {
	if p.columns == nil {
		p.columns = make([]column, firstDesign)
		for i := range Limits {
			p.columns[i].limits[i], p.columns[Limits+i].limits[i] = 1, -1
		}
	}
	p.columns = p.columns[:firstDesign]
}

// Add adds a design with this cost, and this excess over each limit. The excess is negative where it keeps the limit.
func (p *Programme) Add(cost float64, excess *Vector) {
	p.columns = slices.Grow(p.columns, 1)[:len(p.columns)+1]
	added := &p.columns[len(p.columns)-1]
	added.cost, added.weight = cost, 1
	added.limits.Set(excess)
	if len(p.columns) > firstDesign+1 {
		return
	}
	// The first mixture is the first design alone.
	p.inverse = [Limits + 1]row{}
	for i, over := range excess {
		p.basis[i], p.inverse[i].limits[i], p.inverse[i].weight = i, 1, -over
		if over > 0 {
			p.basis[i], p.inverse[i].limits[i], p.inverse[i].weight = Limits+i, -1, over
		}
	}
	p.basis[Limits], p.inverse[Limits].weight = firstDesign, 1
}

// Solve runs the simplex method, starting from the last solution. It returns the cost of the
// best mixture, the prices, and the number of pivots. If rounding has spoilt the
// solution the cost is NaN. The prices are always between Low and High.
func (p *Programme) Solve() (cost float64, prices Vector, pivots int) {
	slack := (*[firstDesign]column)(p.columns)
	slack[0].cost, slack[1].cost, slack[2].cost, slack[3].cost = -p.Low[0], -p.Low[1], -p.Low[2], -p.Low[3]
	slack[4].cost, slack[5].cost, slack[6].cost, slack[7].cost = p.High[0], p.High[1], p.High[2], p.High[3]
	for ; ; pivots++ {
		var dual row // the prices, and minus the cost
		dual.subtract(p.columns[p.basis[0]].cost, &p.inverse[0])
		dual.subtract(p.columns[p.basis[1]].cost, &p.inverse[1])
		dual.subtract(p.columns[p.basis[2]].cost, &p.inverse[2])
		dual.subtract(p.columns[p.basis[3]].cost, &p.inverse[3])
		dual.subtract(p.columns[p.basis[4]].cost, &p.inverse[4])
		cost = -dual.weight
		prices.Set(&dual.limits)
		if c := p.entering(cost, &prices); c < 0 || pivots == maxPivots || !p.pivot(c) {
			break
		}
	}
	for i, price := range &prices {
		switch {
		case math.IsNaN(price):
			prices[i], cost = p.Low[i], price
		case price < p.Low[i]:
			prices[i] = p.Low[i]
		case price > p.High[i]:
			prices[i] = p.High[i]
		}
	}
	return cost, prices, pivots
}

// entering returns the column that would lower the cost fastest, or -1 if none would.
func (p *Programme) entering(cost float64, prices *Vector) int {
	best, most := -1, noise
	if scale := math.Abs(cost); scale > 1 {
		most *= scale
	}
	for i, price := range prices {
		if gain := p.Low[i] - price; gain > most {
			best, most = i, gain
		}
		if gain := price - p.High[i]; gain > most {
			best, most = Limits+i, gain
		}
	}
	for i := firstDesign; i < len(p.columns); i++ {
		if gain := cost - p.columns[i].cost - prices.Dot(&p.columns[i].limits); gain > most {
			best, most = i, gain
		}
	}
	return best
}

// pivot brings column c into the basis, and reports whether it could.
func (p *Programme) pivot(c int) bool {
	var change [Limits + 1]float64
	leaving := -1
	for i := range change {
		change[i] = p.inverse[i].dot(&p.columns[c].row)
		if change[i] > 1e-11 && (leaving < 0 || p.inverse[i].weight*change[leaving] < p.inverse[leaving].weight*change[i]) {
			leaving = i
		}
	}
	if leaving < 0 {
		return false
	}
	scaled, by := &p.inverse[leaving], change[leaving]
	limits := &scaled.limits
	limits[0], limits[1], limits[2], limits[3], scaled.weight = limits[0]/by, limits[1]/by, limits[2]/by, limits[3]/by, scaled.weight/by
	for i := range change {
		if i != leaving {
			p.inverse[i].subtract(change[i], scaled)
		}
	}
	p.basis[leaving] = c
	return true
}

// Held reports, for each limit, whether its price would be lower but for Low, and higher but for High.
func (p *Programme) Held() (byLow, byHigh [Limits]bool) {
	for i, c := range &p.basis {
		switch {
		case c >= firstDesign || !(p.inverse[i].weight > noise):
		case c < Limits:
			byLow[c] = p.Low[c] > 0
		default:
			byHigh[c-Limits] = true
		}
	}
	return byLow, byHigh
}

// Weights yields each design of the best mixture, by the order in which it was added, with its weight.
func (p *Programme) Weights() iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for i, c := range &p.basis {
			if weight := p.inverse[i].weight; c >= firstDesign && weight > noise && !yield(c-firstDesign, weight) {
				return
			}
		}
	}
}
