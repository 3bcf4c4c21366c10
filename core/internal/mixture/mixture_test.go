package mixture

import (
	"math"
	"testing"

	"stopline/core/internal/ruletest"
)

// Any prices give a lower bound on the cost of every mixture. So a mixture whose
// cost equals the bound at its own prices is the best.
func TestSolutionsAreProvedBestByDuality(t *testing.T) {
	t.Parallel()
	random := ruletest.Rand()
	var p Programme
	for range 300 {
		p.Reset()
		p.Low, p.High = Vector{}, Vector{}
		used := 1 + random.IntN(Limits)
		for i := range used {
			p.Low[i], p.High[i] = float64(random.IntN(2)), 1+20*random.Float64()
		}
		var costs []float64
		var excesses []Vector
		for range 12 {
			var excess Vector
			for i := range used {
				excess[i] = random.NormFloat64()
			}
			costs, excesses = append(costs, 10*random.Float64()), append(excesses, excess)
			p.Add(costs[len(costs)-1], &excess)
			cost, prices, _ := p.Solve()

			bound := math.Inf(1)
			for i := range costs {
				bound = min(bound, costs[i]+prices.Dot(&excesses[i]))
			}
			var mean Vector
			var paid, weights float64
			for i, weight := range p.Weights() {
				paid, weights = paid+weight*costs[i], weights+weight
				for j := range mean {
					mean[j] += weight * excesses[i][j]
				}
			}
			byLow, byHigh := p.Held()
			for j, over := range mean {
				paid += max(over*p.Low[j], over*p.High[j])
				if byHigh[j] != (over > 1e-9) || byLow[j] != (over < -1e-9 && p.Low[j] > 0) {
					t.Fatalf("limit %d has the excess %g, but is held by %v and %v", j, over, byLow, byHigh)
				}
			}
			ruletest.Near(t, "the bound", bound, cost, 1e-7)
			ruletest.Near(t, "the mixture's cost", paid, cost, 1e-7)
			ruletest.Near(t, "the weights", weights, 1, 1e-8)
		}
	}
}
