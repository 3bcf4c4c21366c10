package binom

import (
	"math"
	"math/big"
	"strconv"
)

// NearTie is the relative distance within which floating point is not trusted
// to order a probability and its target. The sums here are good to about 1e-11.
const NearTie = 1e-9

// Decimal returns the shortest decimal that reads back as x, which is the
// number that was typed: 0.1 gives 1/10. NaN and the infinities give 0.
func Decimal(x float64) *big.Rat {
	r, ok := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	if !ok {
		return new(big.Rat)
	}
	return r
}

// Complement returns 1 - p for the decimal that p stands for. Plain subtraction would lose digits near 1.
func Complement(p float64) float64 {
	// No two decimals of up to 15 digits read back as the same number, so if this one does, p stands for it.
	// Both sides of the division are then exact, and it rounds as the fraction would. That spares the start of math/big.
	const scale = 1e15
	if parts := math.Floor(p*scale + 0.5); p >= 0 && p <= 1 && parts/scale == p {
		return (scale - parts) / scale
	}
	q, _ := new(big.Rat).Sub(big.NewRat(1, 1), Decimal(p)).Float64()
	return q
}

// CompareFloat orders a chance against target, given also its complement, and
// reports whether floating point is enough to be sure.
func CompareFloat(chance, complement, target float64) (sign int, sure bool) {
	gap, margin := chance-target, NearTie*target
	if target > 0.5 {
		// 1 - target inherits the rounding of target itself.
		gap, margin = (1-target)-complement, NearTie*(1-target)+0x1p-52
	}
	if !(math.Abs(gap) > margin) {
		return 0, false
	}
	return int(math.Copysign(1, gap)), true
}

// CompareAtLeast returns -1, 0 or +1 as the chance of k or more responders
// among n at rate p is below, equal to or above target. The rate is in (0, 1).
func CompareAtLeast(n, k int, p, target float64) int {
	atLeast, fewer := Tails(n, k, p)
	if sign, sure := CompareFloat(atLeast, fewer, target); sure {
		return sign
	}
	return exactAtLeast(n, k, Decimal(p)).Cmp(Decimal(target))
}

// exactUpTo is the largest n at which exactAtLeast uses whole numbers. Only a
// maximum enrolment lies beyond, where they would have millions of digits;
// 1,024 bits are used there.
const exactUpTo = 5000

// exactAtLeast is 1 minus the sum of the k lowest terms.
func exactAtLeast(n, k int, p *big.Rat) *big.Rat {
	if n > exactUpTo {
		return preciseAtLeast(n, k, p)
	}
	yes, no := p.Num(), new(big.Int).Sub(p.Denom(), p.Num())
	count := big.NewInt(int64(n))
	whole := new(big.Int).Exp(p.Denom(), count, nil)
	rest, term, factor := new(big.Int).Set(whole), new(big.Int).Exp(no, count, nil), new(big.Int)
	for i := range min(k, n+1) {
		rest.Sub(rest, term)
		term.Mul(term, factor.Mul(yes, big.NewInt(int64(n-i))))
		term.Quo(term, factor.Mul(no, big.NewInt(int64(i+1))))
	}
	return new(big.Rat).SetFrac(rest, whole)
}

func preciseAtLeast(n, k int, p *big.Rat) *big.Rat {
	number := func(x int) *big.Float { return new(big.Float).SetPrec(1024).SetInt64(int64(x)) }
	yes := number(0).SetRat(p)
	no := number(0).Sub(number(1), yes)
	term := number(1)
	for base, e := number(0).Set(no), n; e > 0; e >>= 1 {
		if e&1 == 1 {
			term.Mul(term, base)
		}
		base.Mul(base, base)
	}
	rest, odds := number(1), number(0).Quo(yes, no)
	for i := range k {
		rest.Sub(rest, term)
		term.Mul(term, odds).Mul(term, number(n-i)).Quo(term, number(i+1))
	}
	r, _ := rest.Rat(nil)
	return r
}
