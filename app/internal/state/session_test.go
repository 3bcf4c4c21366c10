//go:build !js

package state

import (
	_ "embed"
	"strings"
	"testing"

	"stopline/internal/family"
	"stopline/internal/link"
)

// unseen is an owner that is never on a page. Outside a browser every query is answered at once.
type unseen struct{}

func (unseen) Mounted() bool { return false }
func (unseen) Update()       {}

func open(fragment string) *Session {
	s := New(unseen{})
	s.Follow(fragment)
	s.Calculate()
	return s
}

// Pairs of lines: a link, and the link in full that commit b0e9cfe made of it.
//
//go:embed testdata/links-b0e9cfe.txt
var releasedLinks string

func TestReleasedLinksMeanWhatTheyDid(t *testing.T) {
	for pair := range strings.SplitSeq(strings.TrimSpace(releasedLinks), "\n\n") {
		given, full, _ := strings.Cut(pair, "\n")
		want := link.Parse(full)
		for _, fragment := range []string{given, full} {
			s := open(fragment)
			got := s.LinkTo(s.View).With(autoParam, "").With(Title, "") // neither changes the design
			if got.View != want.View || len(got.Params) != len(want.Params) {
				t.Errorf("%s gives\n%s, not\n%s", fragment, got, want)
			}
			for _, p := range want.Params {
				if value, _ := got.Get(p.Name); value != p.Value {
					t.Errorf("%s gives %s=%s, not %s", fragment, p.Name, value, p.Value)
				}
			}
		}
	}
}

func TestOnlyAnEditOfTheRuleLetsGoOfALinkedDesign(t *testing.T) {
	const linked = "/design?p0=0.1&p1=0.35&alpha=0.025&power=0.8&family=simon-optimal&r1=1&n1=9&r=6&maxN=30"
	for name, c := range map[string]struct {
		text string
		n1   int
	}{
		"interval": {"clopperPearson", 9},
		"title":    {"Pilot", 9},
		"alpha":    {"2.5%", 9},
		"power":    {"80.1", 8},
	} {
		s := open(linked)
		s.form.edit(name, c.text)
		if s.Calculate(); s.Plan.Value.Design.Int(family.N1) != c.n1 {
			t.Errorf("after typing in %s the design is %s", name, s.LinkTo(link.Design))
		}
	}
}

func TestAMemoLastsUntilTheInputsChange(t *testing.T) {
	const goal = "/design?p0=0.1&p1=0.35&alpha=0.025&power=0.8"
	s, also := open(goal), map[string]string(nil)
	for _, step := range []struct {
		name  string
		do    func()
		fresh bool
	}{
		{"the first call", func() {}, true},
		{"a change of view", func() { s.GoTo(link.Share) }, false},
		{"an edit", func() { s.Type(Title, "Pilot") }, true},
		{"other texts", func() { also = map[string]string{"alpha": "0.01"} }, true},
		{"a link", func() { s.Follow(goal + "&family=simon-optimal&r1=1&n1=9&r=6&maxN=30") }, true},
		{"a link that differs only in its pin", func() { s.Follow(goal + "&family=simon-optimal&r1=1&n1=10&r=6&maxN=30") }, true},
		{"a drawing", func() { s.Calculate() }, false},
	} {
		step.do()
		if value, fresh := Memo(s, "test", also, func() string { return step.name }); fresh != step.fresh || fresh != (value == step.name) {
			t.Errorf("after %s it is fresh: %v, and from %s", step.name, fresh, value)
		}
	}
}
