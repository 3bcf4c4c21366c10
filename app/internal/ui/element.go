// Package ui is the kit from which the views are built: elements, fields,
// figures, dialogs, and queries to the calculator.
package ui

import (
	"html"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/internal/browser"
	"stopline/internal/report"
)

// Node is anything that go-app can show.
type Node = goapp.UI

// Attr is an attribute. One with no name is left out.
type Attr struct{ Name, Value string }

// A returns an attribute.
func A(name, value string) Attr { return Attr{name, value} }

// If returns the attribute when the condition holds.
func If(condition bool, name, value string) Attr {
	if condition {
		return Attr{name, value}
	}
	return Attr{}
}

// Flag returns an attribute such as checked or disabled. It is given even when
// off, since go-app resets the property only then.
func Flag(name string, on bool) Attr {
	if on {
		return Attr{name, "true"}
	}
	return If(goapp.IsClient, name, "false")
}

// Listener handles one kind of event. Its element needs an id.
type Listener struct {
	event  string
	handle func(goapp.Event)
}

// On returns a listener. The component is drawn again after it has run.
func On(event string, handle func(goapp.Event)) Listener { return Listener{event, handle} }

// listeners holds the latest closure for each element and event. go-app compares
// handlers by their code alone, and would go on calling the closure of the first
// drawing, with the values that it captured then.
var listeners = map[string]func(goapp.Event){}

// simulated is told of each element's children, while a native test uses the app: see Simulation.
var simulated func(children []Node)

// E returns the element for a selector such as "div", "p.note" or "h2#rule.a.b".
// A part is an Attr, a Listener, a string for text, report.Rich, a Node, a list
// of Nodes, or nil. Only go-app's generic element is used: each of its named
// ones would add its own hundred methods to the download.
func E(selector string, parts ...any) Node {
	activity++
	el := newElement(selector, parts)
	if goapp.IsServer {
		if simulated == nil {
			return el.markup()
		}
		simulated(el.children)
	}
	e := goapp.Elem(el.tag).Body(el.children...)
	for _, a := range el.attrs {
		e.Attr(a.Name, a.Value)
	}
	for _, l := range el.listeners {
		key := el.id + " " + l.event
		listeners[key] = l.handle
		e.On(l.event, func(_ goapp.Context, event goapp.Event) {
			activity++
			browser.Working()
			listeners[key](event)
		}, key)
	}
	return e
}

// Static is E for words and figures alone. The browser makes it from HTML in one call, where E takes several for each
// element, and makes it afresh when any of it changes. So it holds no listener, component or E, and nothing that takes the focus.
func Static(selector string, parts ...any) Node { return newElement(selector, parts).markup() }

// element is a selector and its parts, sorted by kind.
type element struct {
	tag, id   string
	attrs     []Attr
	listeners []Listener
	children  []Node
}

func newElement(selector string, parts []any) (el element) {
	selector, classes, _ := strings.Cut(selector, ".")
	el.tag, el.id, _ = strings.Cut(selector, "#")
	el.add(If(el.id != "", "id", el.id))
	el.add(If(classes != "", "class", strings.ReplaceAll(classes, ".", " ")))
	for _, part := range parts {
		switch p := part.(type) {
		case Attr:
			el.add(p)
		case Listener:
			el.listeners = append(el.listeners, p)
		case string:
			el.children = append(el.children, goapp.Text(p))
		case report.Rich:
			el.children = append(el.children, goapp.Raw("<span>"+keepPhrases(p.HTML())+"</span>"))
		case Node:
			el.children = append(el.children, p)
		case []Node:
			el.children = append(el.children, p...)
		}
	}
	return el
}

func (el *element) add(a Attr) {
	if a.Name != "" {
		el.attrs = append(el.attrs, a)
	}
}

// keepPhrases wraps each stressed phrase with the punctuation that touches it, so that a style can
// move it to the next line whole and leave no line to start with a semicolon.
func keepPhrases(markup string) string {
	var b strings.Builder
	for {
		before, rest, found := strings.Cut(markup, "<strong>")
		if !found {
			return b.String() + markup
		}
		phrase, after, _ := strings.Cut(rest, "</strong>")
		lead := strings.TrimRight(before, "(“")
		markup = strings.TrimLeft(after, ".,;:)”")
		opening, closing := before[len(lead):], after[:len(after)-len(markup)]
		b.WriteString(lead + `<span class="phrase">` + opening + "<strong>" + phrase + "</strong>" + closing + "</span>")
	}
}

// markup writes an element's HTML itself. go-app's writer puts attributes in
// random order, quotes them as Go strings, and adds spaces between children.
func (el element) markup() Node {
	var b strings.Builder
	b.WriteString("<" + el.tag)
	class := ""
	for _, a := range el.attrs {
		if a.Name == "class" {
			class += " " + a.Value
		} else {
			b.WriteString(" " + a.Name + `="` + html.EscapeString(a.Value) + `"`)
		}
	}
	if class != "" {
		b.WriteString(` class="` + html.EscapeString(class[1:]) + `"`)
	}
	b.WriteString(">")
	for _, child := range goapp.FilterUIElems(el.children...) {
		goapp.PrintHTML(&b, child)
	}
	if el.tag != "input" && el.tag != "img" {
		b.WriteString("</" + el.tag + ">")
	}
	return goapp.Raw(b.String())
}

// When returns the node if the condition holds. Otherwise it returns an empty
// stand-in, so that the siblings keep their places, and with them their focus.
func When(condition bool, node func() Node) Node {
	if condition {
		return node()
	}
	return Nothing()
}

// Nothing holds a place among siblings.
func Nothing() Node { return goapp.Text("") }

// Each returns a node for each item.
func Each[T any](items []T, node func(i int, item T) Node) []Node {
	nodes := make([]Node, len(items))
	for i, item := range items {
		nodes[i] = node(i, item)
	}
	return nodes
}

// Button returns a button for a selector without its tag, such as "#save.primary".
func Button(selector, label string, click func(), parts ...any) Node {
	return E("button"+selector, append(parts, A("type", "button"), label, On("click", func(goapp.Event) { click() }))...)
}

// OnSingleClick ignores the second half of a double click, which may land on whatever the first half moved there.
func OnSingleClick(click func()) Listener {
	return On("click", func(event goapp.Event) {
		if event.Get("detail").Int() < 2 {
			click()
		}
	})
}

// Export is a Button that takes a result out of the app. It refuses while that result is faded or
// incomplete, which a file or a copy would not show.
func Export(selector, label string, click func(), parts ...any) Node {
	return E("button"+selector, append(parts, A("type", "button"), label, On("click", func(event goapp.Event) {
		if event.Get("target").Call("closest", `[aria-busy="true"] :is(.result, .compare)`).Truthy() {
			NotYet()
		} else {
			click()
		}
	}))...)
}

// NotYet says why an Export did nothing.
func NotYet() { Toast("Not yet: the answer for these inputs is still being worked out") }

// Anchor returns a link to a fragment of the app.
func Anchor(selector, fragment string, parts ...any) Node {
	return E("a"+selector, append(parts, A("href", "#"+fragment))...)
}
