package state

import (
	"maps"

	"stopline/internal/calc"
)

// reading is the latest request that was read from the inputs. One key leads to several drawings and links, which all need it.
type reading struct {
	from     form // with maps of its own
	request  calc.DesignRequest
	problems map[string]string
}

// request is the form's request, which is read again only if the form has changed.
func (s *Session) request() (req calc.DesignRequest, problems map[string]string) {
	r, f := &s.reading, &s.form
	same := maps.Equal(r.from.texts, f.texts) && maps.Equal(r.from.pin.texts, f.pin.texts) &&
		r.from.own == f.own && r.from.pin.inputs == f.pin.inputs && r.from.table.read.Fault == f.table.read.Fault
	if !same {
		r.from = *f
		r.from.texts, r.from.pin.texts = maps.Clone(f.texts), maps.Clone(f.pin.texts)
		r.request, r.problems = f.request()
	}
	return r.request, maps.Clone(r.problems)
}
