package design

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"stopline/core/rule"
	"stopline/internal/reference"
)

func simonRowGoal(row reference.Row) Goal {
	return Goal{row.Float("p0"), row.Float("p1"), row.Float("alpha"), row.Float("power")}
}

func TestSimonMatchesClinfun(t *testing.T) {
	t.Parallel()
	want := map[Goal][]reference.Row{}
	for _, row := range reference.Simon.Rows() {
		g := simonRowGoal(row)
		// clinfun lists a design twice when it is both minimax and optimal.
		if rows := want[g]; len(rows) == 0 || rows[len(rows)-1]["n"] != row["n"] {
			want[g] = append(rows, row)
		}
	}
	for g, rows := range want {
		got, err := Simon(g, nil)
		if err != nil || len(got) != len(rows) {
			t.Errorf("%v: got %v, %v; want %d designs", g, got, err, len(rows))
			continue
		}
		for i, row := range rows {
			d := got[i]
			r, err := d.Rule()
			if err != nil {
				t.Fatal(err)
			}
			null := r.At(g.P0)
			if d.TwoStage != (TwoStage{row.Int("r1"), row.Int("n1"), row.Int("r"), row.Int("n")}) ||
				math.Abs(null.ExpectedN-row.Float("expectedN0")) > 1e-5 || math.Abs(null.EarlyStop-row.Float("earlyStop0")) > 1e-5 ||
				math.Abs(d.WeightFrom-row.Float("weightFrom")) > 1e-3 || math.Abs(d.WeightTo-row.Float("weightTo")) > 1e-3 {
				t.Errorf("got %+v, %+v; want %v", d, null, row)
			}
		}
		if d, err := SimonMinimax(g, nil); err != nil || d != got[0].TwoStage {
			t.Errorf("%v: minimax is %v, %v; want %v", g, d, err, got[0])
		}
	}
}

// simonRefusal fails unless err is an *Error at the field that says the words.
func simonRefusal(t *testing.T, err error, field, words string) {
	t.Helper()
	if e, ok := errors.AsType[*Error](err); !ok || e.Field != field || !strings.Contains(e.Message, words) {
		t.Errorf("got %#v; want a refusal at %s that says %q", err, field, words)
	}
}

func TestTwoStageRule(t *testing.T) {
	t.Parallel()
	r, err := TwoStage{1, 10, 5, 29}.Rule()
	if err != nil {
		t.Fatal(err)
	}
	want := []rule.Outcome{{N: 10}, {N: 10, Responders: 1}}
	for s := 2; s <= 29; s++ {
		want = append(want, rule.Outcome{N: 29, Responders: s, Success: s > 5})
	}
	if got := r.Outcomes(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTwoStageRefusals(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		design       TwoStage
		field, words string
	}{
		{TwoStage{}, "maxN", "at least 2"},
		{TwoStage{1, 10, 5, 1001}, "maxN", "1,000"},
		{TwoStage{0, 0, 5, 29}, "n1", "from 1 to 28"},
		{TwoStage{1, 29, 5, 29}, "n1", "from 1 to 28"},
		{TwoStage{-1, 10, 5, 29}, "r1", "from 0 to 9"},
		{TwoStage{10, 10, 15, 29}, "r1", "from 0 to 9"},
		{TwoStage{3, 10, 2, 29}, "r", "from 3 to 28"},
		{TwoStage{3, 10, 29, 29}, "r", "from 3 to 28"},
	} {
		_, err := c.design.Rule()
		simonRefusal(t, err, c.field, c.words)
	}
}

func TestSimonRefusals(t *testing.T) {
	t.Parallel()
	noWork := func(float64) error { return errors.New("the search began") }
	for _, c := range []struct {
		goal         Goal
		progress     Progress
		field, words string
	}{
		{Goal{0.3, 0.2, 0.05, 0.8}, noWork, "p1", "above the null rate"},
		{Goal{0.1, 0.3, math.NaN(), 0.8}, noWork, "alpha", "alpha"},
		{Goal{0.5, 0.500001, 0.05, 0.8}, noWork, "p1", "1,000"},
		{Goal{0.45, 0.489, 0.05, 0.8}, noWork, "p1", "1,000"},
		{Goal{0.001, 0.0052, 0.05, 0.8}, nil, "p1", "1,000"},
	} {
		_, err := Simon(c.goal, c.progress)
		simonRefusal(t, err, c.field, c.words)
		_, err = SimonMinimax(c.goal, c.progress)
		simonRefusal(t, err, c.field, c.words)
		_, err = SimonOptimal(c.goal, c.progress)
		simonRefusal(t, err, c.field, c.words)
	}
}

func TestSimonMinimaxAnswersWhenOptimalIsPastTheLimit(t *testing.T) {
	t.Parallel()
	g := Goal{0.45, 0.49, 0.05, 0.8}
	_, err := Simon(g, nil)
	simonRefusal(t, err, "p1", "1,000 patients, the limit for Simon's optimal design")
	_, err = SimonOptimal(g, nil)
	simonRefusal(t, err, "p1", "1,000 patients, the limit for Simon's optimal design")
	d, err := SimonMinimax(g, nil)
	if err != nil {
		t.Fatal(err)
	}
	r, err := d.Rule()
	if err != nil {
		t.Fatal(err)
	}
	single, _ := Smallest(g)
	if size, power := g.Meets(r); !size || !power || d.MaxN > single.MaxN {
		t.Errorf("%v: size %t, power %t; the smallest fixed design is %v", d, size, power, single)
	}
}

// With power this near alpha, a short first stage that seldom goes on could pay
// off at a total far past the limit.
func TestSimonRefusesWhatItCannotProve(t *testing.T) {
	t.Parallel()
	g := Goal{0.8, 0.808, 0.025, 0.06}
	_, err := Simon(g, nil)
	simonRefusal(t, err, "p1", "may need more than 1,000")
	_, err = SimonOptimal(g, nil)
	simonRefusal(t, err, "p1", "may need more than 1,000")
}

// These goals are too large for the exhaustive search.
func TestSimonOptimalIsTheLastAdmissibleDesign(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 24))
	for range 20 {
		p0 := 2 + random.IntN(80)
		g := Goal{float64(p0) / 100, float64(p0+9+random.IntN(8)) / 100, 0.025 * float64(1+random.IntN(4)), float64(7+random.IntN(3)) / 10}
		all, err := Simon(g, nil)
		if err != nil {
			t.Fatalf("%v: %v", g, err)
		}
		if d, err := SimonOptimal(g, nil); err != nil || d != all[len(all)-1].TwoStage {
			t.Errorf("%v: got %v, %v; want %v", g, d, err, all[len(all)-1])
		}
	}
}

// simonChecksProgress runs a search to its end, and then cancels it at its
// first, middle and last report.
func simonChecksProgress(t *testing.T, search func(Progress) error) {
	t.Helper()
	var shares []float64
	if err := search(func(done float64) error { shares = append(shares, done); return nil }); err != nil {
		t.Fatal(err)
	}
	if len(shares) < 10 || !slices.IsSorted(shares) || shares[0] < 0 || shares[len(shares)-1] != 1 {
		t.Fatalf("the shares are %v", shares)
	}
	stop := errors.New("stop")
	for _, at := range []int{1, len(shares) / 2, len(shares)} {
		calls := 0
		err := search(func(float64) error {
			if calls++; calls == at {
				return stop
			}
			return nil
		})
		if !errors.Is(err, stop) || calls != at {
			t.Errorf("cancelled at report %d: got %v after %d", at, err, calls)
		}
	}
}

func TestSimonProgress(t *testing.T) {
	t.Parallel()
	g := Goal{0.4, 0.5, 0.05, 0.9}
	simonChecksProgress(t, func(p Progress) error { _, err := Simon(g, p); return err })
	simonChecksProgress(t, func(p Progress) error { _, err := SimonMinimax(g, p); return err })
	simonChecksProgress(t, func(p Progress) error { _, err := SimonOptimal(g, p); return err })
}

func BenchmarkSimon(b *testing.B) {
	for _, c := range []struct {
		name    string
		goal    Goal
		refused bool
	}{
		{"30 patients", Goal{0.1, 0.35, 0.025, 0.8}, false},
		{"100 patients", Goal{0.3, 0.45, 0.025, 0.8}, false},
		{"324 patients", Goal{0.45, 0.525, 0.05, 0.8}, false},
		{"near the limit", Goal{0.45, 0.494, 0.05, 0.8}, false},
		{"ties in power", Goal{0.47, 0.5, 0.05, 0.5}, false},
		{"optimal past the limit", Goal{0.45, 0.49, 0.05, 0.8}, true},
		{"minimax past the limit", Goal{0.45, 0.489, 0.05, 0.8}, true},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Simon(c.goal, nil); (err != nil) != c.refused {
					b.Fatal(err)
				}
			}
		})
	}
}
