package link

import (
	"reflect"
	"strings"
	"testing"

	"stopline/internal/calc"
	"stopline/internal/family"
)

func TestWritesTheDesignInFull(t *testing.T) {
	const goal = "?p0=0.1&p1=0.35&alpha=0.025&power=0.8"
	for id, want := range map[string]string{
		"curtailed":      "&threshold=6&maxN=22",
		"simon-optimal":  "&family=simon-optimal&r1=1&n1=8&r=6&maxN=30",
		"early-futility": "&family=early-futility&cap=22&efficacy=6-22:6&futility=7:0,11:1,15:2,20:3,21:4,22:5",
	} {
		d := family.Example().With(family.Cap.To(22))
		d.Family = id
		r, refused := calc.Ask(calc.DesignRequest{Design: d})
		if refused != nil {
			t.Fatal(refused)
		}
		if got := To(Design, r.Design).String(); got != "/design"+goal+want {
			t.Errorf("got %s", got)
		}
	}
}

func TestParse(t *testing.T) {
	for fragment, want := range map[string]Link{
		"":                            {View: Design},
		"/Compare/":                   {View: Compare},
		"/design?p0=0.1&amp;p1=1e+0&": {Design, []Param{{"p0", "0.1"}, {"p1", "1e+0"}}},
		"/design?title=%zz&embed":     {Design, []Param{{"title", "%zz"}, {"embed", ""}}},
	} {
		if got := Parse(fragment); !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %v", fragment, got)
		}
	}
}

func FuzzValuesSurvive(f *testing.F) {
	f.Add("/analyse?n=1&n=2", `<b>"A&amp;B"</b> + 50% #1 =x`)
	f.Fuzz(func(t *testing.T, fragment, title string) {
		Parse(fragment).On("embed")
		written := Link{View: Design}.With("title", title).String()
		if got, _ := Parse(written).Get("title"); got != title || strings.ContainsAny(written, `<>"'# `) {
			t.Errorf("%q was written as %s, and read as %q", title, written, got)
		}
	})
}

func TestReadsTheDesignThatItWrote(t *testing.T) {
	for _, fragment := range []string{
		"/design?p0=0.005&p1=0.35&alpha=0.00421074&power=0.8&threshold=6&maxN=22",
		"/design?p0=0.13&p1=0.35&alpha=0.025&power=0.8&family=simon&n1=8&r1=1&maxN=30&r=6&p0From.responders=12&p0From.n=110&dropout=0.1",
	} {
		d, err := Parse(fragment).ReadDesign()
		if got := To(Design, d).String(); err != nil || got != fragment {
			t.Errorf("%s is read as %s: %v", fragment, got, err)
		}
	}
	if _, err := Parse("?p0=0.1&p1=many").ReadDesign(); err == nil || !strings.Contains(err.Error(), "many") {
		t.Errorf("a rate that is no number gives %v", err)
	}
}
