package twostage

import (
	"errors"
	"math/rand/v2"
	"testing"
)

// Low limits reach every refusal, and rates in tenths make ties.
func TestOptimalAnswersAsSimonDoesAtAnyLimit(t *testing.T) {
	t.Parallel()
	random, seen := rand.New(rand.NewPCG(48, 1989)), map[error]int{}
	progress := func(float64) error { return nil }
	alphas, powers := []float64{0.01, 0.025, 0.0625, 0.125, 0.2}, []float64{0.21, 0.25, 0.5, 0.75, 0.8, 0.9}
	for range 600 {
		p0 := 1 + random.IntN(8)
		p1 := p0 + 1 + random.IntN(min(9-p0, 4))
		g := Goal{float64(p0) / 10, float64(p1) / 10, alphas[random.IntN(len(alphas))], powers[random.IntN(len(powers))]}
		if random.IntN(4) == 0 {
			g.P1, g.Power = float64(10*p0+2)/100, 1.5*g.Alpha
		}
		limit := min(fewestPatients(g, 60), 60) + random.IntN(8)
		all, want := Simon(g, limit, progress)
		got, err := Optimal(g, limit, progress)
		if seen[want]++; !errors.Is(err, want) || want == nil && got != all[len(all)-1].Design {
			t.Errorf("%v within %d: got %v, %v; want the last of %v, %v", g, limit, got, err, all, want)
		}
	}
	if len(seen) < 4 {
		t.Errorf("the goals miss a kind of answer: %v", seen)
	}
}
