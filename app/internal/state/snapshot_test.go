//go:build !js

package state

import (
	"encoding/json"
	"maps"
	"math/rand/v2"
	"reflect"
	"testing"

	"stopline/internal/boundary"
	"stopline/internal/link"
)

// steps are things that a user may do before Monitor is first opened.
var steps = []func(*Session){
	func(s *Session) { s.Type("p1", "30") },
	func(s *Session) { s.Type("p1", "3") },
	func(s *Session) { s.Type("p0", "12/110") },
	func(s *Session) { s.Type("alpha", "a little") },
	func(s *Session) { s.Type("alpha", "0.05") },
	func(s *Session) { s.Type(Title, "Pilot <b>") },
	func(s *Session) { s.Edit(map[string]string{"n": "22", "responders": "5"}) },
	func(s *Session) { s.SetOwn(true) },
	func(s *Session) { s.SetOwn(false) },
	func(s *Session) { s.Type("maxN", "25") },
	func(s *Session) { s.Type("family", "bop2") },
	func(s *Session) { s.Type("looks", "10, 20") },
	func(s *Session) { s.Type("family", "custom") },
	func(s *Session) { s.Type("family", "curtailed") },
	func(s *Session) { s.SetTable(boundary.Typed{Rows: []boundary.Row{{"10", "12", ""}, {"29", "", "6"}}}) },
	func(s *Session) { s.SetTable(boundary.Typed{Rows: []boundary.Row{{"10", "1", ""}, {"29", "", "6"}}}) },
	func(s *Session) {
		s.Follow("/compare?p0=0.1&p1=0.35&family=simon-optimal&r1=1&n1=9&r=6&maxN=30&auto=boundary,pauseAt&pauseAt=9")
	},
	func(s *Session) { s.Follow("/guide?topic=amending") },
	func(s *Session) { s.Follow("/monitor?example=trial") },
	func(s *Session) { s.GoTo(link.Monitor) },
}

// wander takes random steps, and calls check after each.
func wander(check func(s *Session)) {
	random := rand.New(rand.NewPCG(29, 1))
	for range 20 {
		s := open("")
		for range 12 {
			steps[random.IntN(len(steps))](s)
			s.Calculate()
			check(s)
		}
	}
}

func TestAResumedSessionIsTheSame(t *testing.T) {
	wander(func(s *Session) {
		data, err := json.Marshal(s.Snapshot())
		var snap Snapshot
		if err != nil || json.Unmarshal(data, &snap) != nil {
			t.Fatalf("%s cannot be handed over: %v", data, err)
		}
		resumed := New(unseen{})
		resumed.Resume(snap)
		resumed.Calculate()

		// What is left must be equal, so a new field of a session fails here until a snapshot carries it.
		want, got := *s, *resumed
		for _, s := range []*Session{&want, &got} {
			s.address = address{pending: s.address.pending, lastEdit: s.address.lastEdit}
			s.Plan, s.searched, s.queries, s.asked = New(unseen{}).Plan, New(unseen{}).searched, nil, ""
		}
		if !reflect.DeepEqual(want, got) {
			t.Fatalf("resumed as\n%+v, not\n%+v", got, want)
		}
		if got, want := resumed.LinkTo(link.Analyse).String(), s.LinkTo(link.Analyse).String(); got != want {
			t.Fatalf("resumed at %s, not %s", got, want)
		}
	})
}

func TestTheRememberedRequestIsTheFormsOwn(t *testing.T) {
	wander(func(s *Session) {
		got, gotProblems := s.request()
		want, wantProblems := s.form.request()
		if got.Design.Key() != want.Design.Key() || !maps.Equal(gotProblems, wantProblems) {
			t.Fatalf("%s with %v is remembered for %s with %v", got.Design.Key(), gotProblems, want.Design.Key(), wantProblems)
		}
	})
}
