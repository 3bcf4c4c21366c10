package pace

// clock gives the cost of a stop at each patient.
type clock struct {
	Pace
	// overrun[room] is the mean number enrolled while one result is awaited, if
	// there is room for so many: E min(X, room).
	overrun []float64
}

// clock prepares for trials of up to last patients.
func (p Pace) clock(last int) clock {
	c := clock{p, make([]float64, last+1)}
	atLeast := 1.0
	for k, chance := range poisson(p.Accrual*p.Delay, last) {
		atLeast = max(atLeast-chance, 0)
		c.overrun[k+1] = c.overrun[k] + atLeast
	}
	return c
}

// poisson returns the chances of 0 to count-1 arrivals. It works outwards from the
// mode and then rescales: exp(-mean) would underflow, and differs between platforms.
func poisson(mean float64, count int) []float64 {
	const negligible = 1e-20
	chances, total, mode := make([]float64, count), 0.0, int(mean)
	add := func(k int, term float64) {
		total += term
		if k < count {
			chances[k] = term
		}
	}
	for k, term := mode, 1.0; term > negligible; k++ {
		add(k, term)
		term = term * mean / float64(k+1)
	}
	for k, term := mode, 1.0; k > 0 && term > negligible; k-- {
		term = term * float64(k) / mean
		add(k-1, term)
	}
	for k := range chances {
		chances[k] /= total
	}
	return chances
}

// fill sets stops[n] to the cost of a stop at patient n, in a trial whose last
// patient is len(stops)-1. Pauses from that patient on are ignored.
func (c clock) fill(stops []Cost, pauses []int) {
	last, n := len(stops)-1, 1
	for passed := 0; n <= last; passed++ {
		barrier := last
		if passed < len(pauses) {
			barrier = min(pauses[passed], last)
		}
		c.fillStretch(stops[:barrier+1], n, passed)
		n = barrier + 1
	}
}

// fillStretch sets the cost of each stop from patient n on, if so many pauses
// are past and enrolment next halts at patient len(stops)-1.
func (c clock) fillStretch(stops []Cost, n, passed int) {
	barrier := len(stops) - 1
	for waited := float64(c.Delay * float64(1+passed)); n <= barrier; n++ {
		stops[n] = Cost{Treated: float64(n) + c.overrun[barrier-n], Months: float64(n-1)/c.Accrual + waited}
	}
}

// average weighs the cost of each stop by its chance.
func average(stops []Cost, chances []float64) Cost {
	var mean Cost
	for n, chance := range chances {
		mean.Treated += float64(chance * stops[n].Treated)
		mean.Months += float64(chance * stops[n].Months)
	}
	return mean
}
