package binom

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestComplementEqualsTheFraction(t *testing.T) {
	t.Parallel()
	rates := []float64{0, 1, -0.1, 1.1, 1e-15, 1e-16, 5e-324, 0.1 + math.Nextafter(0.2, 1), math.Nextafter(1, 0), math.NaN(), math.Inf(1)}
	random := rand.New(rand.NewPCG(1, 15))
	for range 200 {
		for scale := int64(10); scale <= 1e17; scale *= 10 {
			p := float64(random.Int64N(scale)) / float64(scale)
			rates = append(rates, p, math.Nextafter(p, 1), p/1000, 1-p/1000)
		}
	}
	for _, p := range rates {
		want, _ := new(big.Rat).Sub(big.NewRat(1, 1), Decimal(p)).Float64()
		if got := Complement(p); got != want {
			t.Errorf("the complement of %v is %v, want %v", p, got, want)
		}
	}
}
