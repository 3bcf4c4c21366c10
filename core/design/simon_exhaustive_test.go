package design

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"stopline/core/internal/binom"
	"stopline/internal/dev/testenv"
)

// simonTried is a design with its exact expected sample size under p0.
type simonTried struct {
	TwoStage
	expected *big.Rat
}

func simonExactExpected(d TwoStage, p0 float64) *big.Rat {
	p := binom.Decimal(p0)
	q := new(big.Rat).Sub(big.NewRat(1, 1), p)
	power := func(base *big.Int, n int) *big.Int { return new(big.Int).Exp(base, big.NewInt(int64(n)), nil) }
	passes := new(big.Int)
	for x := d.R1 + 1; x <= d.N1; x++ {
		term := new(big.Int).Binomial(int64(d.N1), int64(x))
		passes.Add(passes, term.Mul(term, power(p.Num(), x)).Mul(term, power(q.Num(), d.N1-x)))
	}
	sum := new(big.Rat).SetFrac(passes, power(p.Denom(), d.N1))
	return sum.Mul(sum, big.NewRat(int64(d.MaxN-d.N1), 1)).Add(sum, big.NewRat(int64(d.N1), 1))
}

// binomialTables returns the chances of exactly k, and of k or more, among n: by rate, n and k.
func binomialTables(g Goal, limit int) (mass, tail [2][][]float64) {
	for i, p := range []float64{g.P0, g.P1} {
		for n := range limit {
			m, a := make([]float64, limit+2), make([]float64, limit+2)
			for k := range m {
				m[k], a[k] = binom.PMF(n, k, p), binom.AtLeast(n, k, p)
			}
			mass[i], tail[i] = append(mass[i], m), append(tail[i], a)
		}
	}
	return mass, tail
}

// simonExhaustive tries every design of up to limit patients, and returns the
// best for each total that has one. It shares no arithmetic with the search.
func simonExhaustive(t *testing.T, g Goal, limit int) (bests []simonTried) {
	t.Helper()
	mass, tail := binomialTables(g, limit)
	meets := func(d TwoStage, size, power float64) bool {
		if size > g.Alpha*(1+1e-9) || power < g.Power*(1-1e-9) {
			return false
		}
		if size < g.Alpha*(1-1e-9) && power > g.Power*(1+1e-9) {
			return true
		}
		r, err := d.Rule()
		if err != nil {
			t.Fatal(err)
		}
		keepsAlpha, hasPower := g.Meets(r)
		return keepsAlpha && hasPower
	}
	for n := 2; n <= limit; n++ {
		var near []TwoStage // those that floats cannot tell from the best so far
		least := math.Inf(1)
		for n1 := 1; n1 < n; n1++ {
			for r := n - 1; r >= 0; r-- {
				var size, power float64
				for x := n1; x > 0; x-- {
					size += mass[0][n1][x] * tail[0][n-n1][max(r+1-x, 0)]
					power += mass[1][n1][x] * tail[1][n-n1][max(r+1-x, 0)]
					d, expected := TwoStage{x - 1, n1, r, n}, float64(n1)+float64(n-n1)*tail[0][n1][x]
					if d.R1 <= r && expected < least+1e-9 && meets(d, size, power) {
						if expected < least-1e-6 {
							near = nil
						}
						near, least = append(near, d), min(least, expected)
					}
				}
			}
		}
		var best simonTried
		for _, d := range near {
			if e := simonExactExpected(d, g.P0); best.expected == nil || e.Cmp(best.expected) < 0 {
				best = simonTried{d, e}
			}
		}
		if best.expected != nil {
			bests = append(bests, best)
		}
	}
	return bests
}

// simonAdmissibleByDefinition keeps the designs that some range of weights
// makes at least as good as every other.
func simonAdmissibleByDefinition(bests []simonTried) (list []Admissible) {
	for _, d := range bests {
		from, to := new(big.Rat), big.NewRat(1, 1)
		for _, other := range bests {
			small, large := d, other
			if d.MaxN > other.MaxN {
				small, large = other, d
			}
			even := new(big.Rat) // the smaller design is the better above this weight
			if saved := new(big.Rat).Sub(small.expected, large.expected); saved.Sign() > 0 {
				even.Quo(saved, new(big.Rat).Add(saved, big.NewRat(int64(large.MaxN-small.MaxN), 1)))
			}
			if other.MaxN > d.MaxN && even.Cmp(from) > 0 {
				from = even
			} else if other.MaxN < d.MaxN && even.Cmp(to) < 0 {
				to = even
			}
		}
		if from.Cmp(to) < 0 {
			a := Admissible{TwoStage: d.TwoStage}
			a.WeightFrom, _ = from.Float64()
			a.WeightTo, _ = to.Float64()
			list = append(list, a)
		}
	}
	return list
}

// simonAgrees compares the search with the exhaustive one, which goes well past
// the optimal design. It returns false if the goal is too large for that.
func simonAgrees(t *testing.T, g Goal, largest int) bool {
	t.Helper()
	if g.Validate() != nil {
		return false
	}
	if single, err := Smallest(g); err != nil || single.MaxN > largest {
		return false
	}
	got, err := Simon(g, nil)
	if err != nil {
		t.Fatalf("%v: %v", g, err)
	}
	optimal := got[len(got)-1].MaxN
	if optimal > 2*largest {
		return false
	}
	want := simonAdmissibleByDefinition(simonExhaustive(t, g, optimal*3/2+12))
	if len(got) != len(want) {
		t.Fatalf("%v:\n got %v\nwant %v", g, got, want)
	}
	for i, d := range got {
		sameWeights := math.Abs(d.WeightFrom-want[i].WeightFrom) < 1e-11 && math.Abs(d.WeightTo-want[i].WeightTo) < 1e-11
		if d.TwoStage != want[i].TwoStage || !sameWeights {
			t.Fatalf("%v:\n got %v\nwant %v", g, got, want)
		}
	}
	if d, err := SimonMinimax(g, nil); err != nil || d != want[0].TwoStage {
		t.Fatalf("%v: minimax is %v, %v; want %v", g, d, err, want[0])
	}
	if d, err := SimonOptimal(g, nil); err != nil || d != want[len(want)-1].TwoStage {
		t.Fatalf("%v: optimal is %v, %v; want %v", g, d, err, want[len(want)-1])
	}
	return true
}

func TestSimonEqualsExhaustiveSearch(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	random := rand.New(rand.NewPCG(19, 89))
	alphas := []float64{1e-6, 0.001, 0.01, 0.025, 0.05, 0.1, 0.2, 0.45}
	powers := []float64{0.1, 0.3, 0.5, 0.51, 0.7, 0.8, 0.8, 0.9, 0.95, 0.999}
	for tried := 0; tried < 200; {
		p0 := 1 + random.IntN(98)
		p1 := p0 + 1 + random.IntN(99-p0)
		if simonAgrees(t, Goal{float64(p0) / 100, float64(p1) / 100, alphas[random.IntN(len(alphas))], powers[random.IntN(len(powers))]}, 40) {
			tried++
		}
	}
}

// Each goal here is the exact size and power of some small design. Rates in
// tenths and quarters make those short decimals, and make expected sizes tie.
func TestSimonTiesEqualExhaustiveSearch(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	random := rand.New(rand.NewPCG(20, 4))
	rates := []float64{0.1, 0.2, 0.25, 0.3, 0.5, 0.5, 0.7, 0.75, 0.8, 0.9}
	for tried := 0; tried < 300; {
		n := 2 + random.IntN(9)
		n1 := 1 + random.IntN(n-1)
		r1 := random.IntN(n1)
		r, err := TwoStage{r1, n1, r1 + random.IntN(n-r1), n}.Rule()
		if err != nil {
			t.Fatal(err)
		}
		g := Goal{P0: rates[random.IntN(len(rates))], P1: rates[random.IntN(len(rates))]}
		g.Alpha, g.Power = math.Round(r.At(g.P0).Success*1e12)/1e12, math.Round(r.At(g.P1).Success*1e12)/1e12
		if simonAgrees(t, g, 16) {
			tried++
		}
	}
}

func TestSimonOddGoalsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	for _, g := range []Goal{
		{0.1, 0.9, 0.01, 0.8},
		{0.01, 0.99, 0.05, 0.8},
		{0.001, 0.8, 1e-4, 0.8},
		{0.35, 0.5, 0.05, 0.5},
		{1e-9, 0.9, 1e-100, 0.8},
		{0.5, 0.999999999, 0.001, 0.99999999},
		{0.05, 0.95, 0.05, 0.999999999999},
		{0.01, 0.1, 1e-40, 1e-25},
		{0.1, 0.2, 0.025, 0.0250001},
		{1.0 / 3, 2.0 / 3, 0.05, 0.8},
	} {
		if !simonAgrees(t, g, 45) {
			t.Errorf("%v was not compared", g)
		}
	}
}
