// Package link reads and writes the fragment of a Stopline address, such as
// #/analyse?p0=0.1&p1=0.35&alpha=0.025&power=0.8&n=15&responders=6.
package link

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"stopline/internal/family"
)

// The views that a link can name.
const (
	Design  = "design"
	Compare = "compare"
	Monitor = "monitor"
	Analyse = "analyse"
	Share   = "share"
	Slide   = "slide"
	Guide   = "guide"
	Methods = "methods"
	Check   = "check"
)

// Views lists them.
var Views = []string{Design, Compare, Monitor, Analyse, Share, Slide, Guide, Methods, Check}

// Topic is the parameter that names a page of the guide, and after a colon a heading in it.
const Topic = "topic"

// Param is one name=value pair.
type Param struct{ Name, Value string }

// Link is a view with its parameters, in the order in which they are written.
type Link struct {
	View   string
	Params []Param
}

// Parse reads a fragment, without its #. It takes any text: a value that cannot
// be decoded is kept as it stands, for its field to complain about.
func Parse(fragment string) Link {
	path, query, _ := strings.Cut(fragment, "?")
	l := Link{View: strings.ToLower(strings.Trim(path, "/"))}
	if l.View == "" {
		l.View = Design
	}
	// Some wikis hand over an address with its ampersands still escaped.
	for pair := range strings.SplitSeq(strings.ReplaceAll(query, "&amp;", "&"), "&") {
		name, value, _ := strings.Cut(pair, "=")
		if decoded, err := url.PathUnescape(value); err == nil {
			value = decoded
		}
		if name != "" {
			l.Params = append(l.Params, Param{name, value})
		}
	}
	return l
}

// To returns the link to a view of a design. Given a design in full, as a Result
// has it, the link needs no search and so means the same in every release.
func To(view string, d family.Design) Link {
	l := Link{View: view}
	for i, f := range d.Fields() {
		if id := d.About().ID; i == len(family.GoalFields) && id != family.Default().About().ID {
			l = l.With("family", id)
		}
		if text := d.Text(f); text != "" {
			l.Params = append(l.Params, Param{f.Name, text})
		}
	}
	return l
}

// ReadDesign reads a design as To wrote it. The error names the first field that cannot be read.
func (l Link) ReadDesign() (family.Design, error) {
	var d family.Design
	d.Family, _ = l.Get("family")
	for _, f := range d.Fields() {
		if text, given := l.Get(f.Name); given {
			if err := d.Set(f, f.AsTyped(text)); err != nil {
				return d, err
			}
		}
	}
	d.Family = cmp.Or(d.Family, d.About().ID)
	return d, nil
}

// Get returns a parameter's first value, and whether the link has it.
func (l Link) Get(name string) (string, bool) {
	for _, p := range l.Params {
		if p.Name == name {
			return p.Value, true
		}
	}
	return "", false
}

// On reports whether a parameter is 1 or true.
func (l Link) On(name string) bool {
	value, _ := l.Get(name)
	return value == "1" || value == "true"
}

// With returns the link with a parameter set, or removed if the value is empty.
func (l Link) With(name, value string) Link {
	l.Params = slices.DeleteFunc(slices.Clone(l.Params), func(p Param) bool { return p.Name == name })
	if value != "" {
		l.Params = append(l.Params, Param{name, value})
	}
	return l
}

// String returns the fragment, without its #.
func (l Link) String() string {
	text, separator := "/"+l.View, "?"
	for _, p := range l.Params {
		value := url.QueryEscape(p.Value)
		for _, plainer := range [...][2]string{{"%3A", ":"}, {"%2C", ","}, {"+", "%20"}} {
			value = strings.ReplaceAll(value, plainer[0], plainer[1])
		}
		text, separator = text+separator+p.Name+"="+value, "&"
	}
	return text
}
