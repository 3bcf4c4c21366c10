package twostage

import "errors"

// The ways in which Simon can fail to name the optimal design, although the
// minimax one is within the limit.
var (
	ErrOptimalTooLarge = errors.New("the optimal design is past the limit")
	ErrUnproved        = errors.New("the optimal design may be past the limit")
)

// Admissible is a design that minimises w·MaxN + (1-w)·E[N | p0] for every
// weight w from WeightFrom to WeightTo.
type Admissible struct {
	Design
	WeightFrom, WeightTo float64
}

// Simon returns the admissible designs of at most limit patients, from minimax
// to optimal. It looks as far as twice the limit, to prove that no larger design
// has a lower expected size. It ends with the first error that progress returns.
func Simon(g Goal, limit int, progress func(done float64) error) ([]Admissible, error) {
	s, err := newSimonSearch(g, limit, 2*limit, progress)
	if err != nil {
		return nil, err
	}
	records, err := s.visitAll(limit)
	if err != nil {
		return nil, err
	}
	return s.admissible(records), nil
}

// Optimal returns the last design of Simon, without looking for the others.
func Optimal(g Goal, limit int, progress func(done float64) error) (Design, error) {
	s, err := newSimonSearch(g, limit, 2*limit, progress)
	if err != nil {
		return Design{}, err
	}
	s.headStart(limit)
	if _, err := s.visitAll(limit); err != nil {
		return Design{}, err
	}
	return s.best, nil
}

// visitAll visits every total that can hold a better design, and returns each design that was for a time the best.
func (s *simonSearch) visitAll(limit int) (records []Design, err error) {
	for n := s.first; n <= s.last; n++ {
		if err := s.visit(n); err != nil {
			return nil, err
		}
		switch {
		case s.best.MaxN == n && n > limit:
			return nil, ErrOptimalTooLarge
		case s.best.MaxN == n:
			records = append(records, s.best)
		case s.best.MaxN == 0 && n == limit:
			return nil, ErrTooLarge
		}
	}
	if !s.proved {
		return nil, ErrUnproved
	}
	s.done = 1
	s.report()
	return records, s.err
}

// Minimax returns the first design of Simon, without looking for the others.
func Minimax(g Goal, limit int, progress func(done float64) error) (Design, error) {
	s, err := newSimonSearch(g, limit, limit, progress)
	if err != nil {
		return Design{}, err
	}
	for n := s.first; n <= limit; n++ {
		if err := s.visit(n); err != nil {
			return Design{}, err
		}
		if s.best.MaxN == n {
			return s.best, progress(1)
		}
	}
	return Design{}, ErrTooLarge
}

// admissible keeps the corners of the lower convex hull of the records, as
// points (MaxN, expected size). Neighbours are equally good at the weight
// saved / (saved + added), where one saves that many patients on average and
// adds that many to the maximum.
func (s *simonSearch) admissible(records []Design) []Admissible {
	var hull []Admissible
	for _, d := range records {
		for len(hull) > 1 && !s.corner(hull[len(hull)-2].Design, hull[len(hull)-1].Design, d) {
			hull = hull[:len(hull)-1]
		}
		weight := 1.0
		if len(hull) > 0 {
			before := &hull[len(hull)-1]
			saved := max(float64(before.N1-d.N1)+s.secondStage(before.Design)-s.secondStage(d), 0)
			weight = saved / (saved + float64(d.MaxN-before.MaxN))
			before.WeightFrom = weight
		}
		hull = append(hull, Admissible{Design: d, WeightTo: weight})
	}
	return hull
}

// corner reports whether b lies strictly below the line from a to c.
func (s *simonSearch) corner(a, b, c Design) bool {
	return s.expectedSign(multiple{c.MaxN - b.MaxN, a}, multiple{a.MaxN - c.MaxN, b}, multiple{b.MaxN - a.MaxN, c}) > 0
}
