package inputs

import (
	"strconv"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/door"
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
)

type example struct{ title, fragment string }

const rareCancer = "?p0=0.1&p1=0.35&alpha=0.025&power=0.8"

var examples = []example{
	{"A rare cancer: 10% against 35%", "/design" + rareCancer},
	{"Very few patients: 10% against 55%", "/design?p0=0.1&p1=0.55&alpha=0.025&power=0.8"},
	{"Stopping a failing trial early", "/design" + rareCancer + "&family=early-futility&cap=22"},
	{"Why not Simon? 20% against 40%", "/compare?p0=0.2&p1=0.4&alpha=0.05&power=0.9"},
	{"Following a trial in progress", "/monitor?example=trial"},
	{"Analysing a trial that closed short", "/analyse" + rareCancer + "&n=16&responders=5"},
	{"Analysing 6 responders of 15", "/analyse" + rareCancer + "&n=15&responders=6"},
	{
		"Analysing a finished Simon trial",
		"/analyse?p0=0.1&p1=0.3&alpha=0.05&power=0.8&family=simon&r1=1&n1=10&r=5&maxN=29&n=29&responders=6",
	},
}

func (p *Panel) examplesDoor() door.Door {
	// On a narrow page the options stand between the four numbers and the example's answer.
	toAnswer := func(goapp.Event) {
		p.showOptions = false
		ui.FocusView()
	}
	item := func(i int, e example) ui.Node {
		return ui.E("li", ui.Anchor("#example-"+strconv.Itoa(i+1), e.fragment, e.title, ui.On("click", toAnswer)))
	}
	return door.Door{
		ID: "examples", Phrase: "Worked examples", Place: 90,
		Inputs: func(*state.Session) ui.Node { return ui.E("ul", ui.Each(examples, item)) },
	}
}
