package pace

import (
	"cmp"
	"slices"
	"testing"

	"stopline/core/internal/ruletest"
)

func TestNormalisedSortsAndDropsPauses(t *testing.T) {
	t.Parallel()
	const most = 6
	for code := range most * most * most {
		given := []int{code % most, code / most % most, code / most / most}
		l := layout{last: most - 1}.withPause(0, given[0]).withPause(1, given[1]).withPause(2, given[2])
		want := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(given))), func(n int) bool { return n == 0 || n >= l.last })
		if got := l.normalised().pauses.list(); !slices.Equal(got, want) {
			t.Errorf("%v became %v, want %v", given, got, want)
		}
	}
}

func TestLayoutSetAgreesWithAMap(t *testing.T) {
	t.Parallel()
	var set layoutSet
	random := ruletest.Rand()
	for range 2 {
		set.empty()
		met := map[layout]bool{}
		for range 10_000 {
			l := layout{1 + random.IntN(20), 1 + random.IntN(20), pauses(random.IntN(20))}
			if set.add(l.key()) == met[l] {
				t.Fatalf("%+v: met before is %v", l, met[l])
			}
			met[l] = true
		}
	}
}

func TestQueueGivesTheLeastBoundFirst(t *testing.T) {
	t.Parallel()
	var q queue
	var waiting []*branch
	random := ruletest.Rand()
	for range 1000 {
		if len(q) == 0 || random.IntN(5) < 3 {
			waiting = append(waiting, &branch{bound: float64(random.IntN(50))})
			q.push(waiting[len(waiting)-1])
			continue
		}
		got, least := q.pop(), slices.MinFunc(waiting, func(a, b *branch) int { return cmp.Compare(a.bound, b.bound) })
		i := slices.Index(waiting, got)
		if i < 0 || got.bound != least.bound {
			t.Fatalf("got the bound %g at place %d, want %g", got.bound, i, least.bound)
		}
		waiting = slices.Delete(waiting, i, i+1)
	}
}
