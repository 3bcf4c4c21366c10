package calc

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"stopline/core/cohort"
	"stopline/core/design"
	"stopline/internal/number"
)

// MaxCohorts is the most cohorts of one study. Together they may have MaxListed patients.
const MaxCohorts = 100

// CohortsRequest asks for the figures of a study whose cohorts are each tested alone.
type CohortsRequest struct {
	Designs  []Design `json:"designs"`
	Complete bool     `json:"autoCap,omitempty"` // as in a DesignRequest
}

// Op implements Request.
func (CohortsRequest) Op() Op[Cohorts] { return "cohorts" }

func init() { register(runCohorts) }

// Cohorts is the figures of a whole study. Its false successes are counted with non-binding stops ignored.
type Cohorts struct {
	FamilyWise    float64 `json:"familywise"`    // the chance of at least one success, if no cohort is active
	ExpectedFalse float64 `json:"expectedFalse"` // the expected number of successes then
	AllSucceed    float64 `json:"allSucceed"`    // the chance that all succeed, if all are active
	ExpectedN0    float64 `json:"expectedN0"`
	ExpectedN1    float64 `json:"expectedN1"`
	MaxN          int     `json:"maxN"`

	// Distinct has each different design once, and Index the place there of each cohort's.
	Distinct []*Result `json:"distinct"`
	Index    []int     `json:"index"`
}

// Of returns the design of a cohort, by its place in the request.
func (c *Cohorts) Of(i int) *Result { return c.Distinct[c.Index[i]] }

// WorstTypeIError returns a design's type I error if every non-binding stop for futility is overruled.
func (r *Result) WorstTypeIError() float64 { return max(r.Size, r.SizeWithoutFutility) }

// CohortRefusal is a refusal of one cohort's design.
type CohortRefusal struct {
	Cohort int // its place in the request
	Error      // as the design alone would be refused
}

func (r CohortRefusal) prefixes() (field, message string) {
	return fmt.Sprintf("designs[%d].", r.Cohort), fmt.Sprintf("Cohort %d: ", r.Cohort+1)
}

// OfStudy returns it as a refusal of the whole request, which names the cohort in its field and its message.
func (r CohortRefusal) OfStudy() *Error {
	field, message := r.prefixes()
	return &Error{Field: field + r.Field, Message: message + r.Message}
}

// RefusedCohort undoes OfStudy. It reports false for a refusal that concerns no one cohort.
func RefusedCohort(e *Error) (CohortRefusal, bool) {
	place, field, found := strings.Cut(strings.TrimPrefix(e.Field, "designs["), "].")
	i, err := strconv.Atoi(place)
	if !found || err != nil {
		return CohortRefusal{}, false
	}
	r := CohortRefusal{Cohort: i}
	_, message := r.prefixes()
	r.Field, r.Message = field, strings.TrimPrefix(e.Message, message)
	return r, true
}

func runCohorts(req CohortsRequest, progress design.Progress) (*Cohorts, error) {
	switch k := len(req.Designs); {
	case k == 0:
		return nil, design.Refuse("designs", "Give designs, a list with one design for each cohort.")
	case k > MaxCohorts:
		return nil, design.Refuse("designs", "A study can have at most %d cohorts, not %s.", MaxCohorts, number.Int(k))
	}
	c := &Cohorts{AllSucceed: 1}
	places := map[string]int{}
	var typeIErrors []float64
	for i, d := range req.Designs {
		key := d.Family + d.Key()
		if _, known := places[key]; !known {
			share := func(done float64) error { return progress((float64(i) + done) / float64(len(req.Designs))) }
			r, err := runDesign(DesignRequest{Design: d, Complete: req.Complete}, share)
			if err != nil {
				return nil, inCohort(i, err)
			}
			places[key], c.Distinct = len(c.Distinct), append(c.Distinct, r)
		}
		c.Index = append(c.Index, places[key])
		c.add(c.Of(i))
		if c.MaxN > MaxListed {
			return nil, design.Refuse("designs", "A study can have at most %s patients in all. The first %d cohorts already need %s.",
				number.Int(MaxListed), i+1, number.Int(c.MaxN))
		}
		typeIErrors = append(typeIErrors, c.Of(i).WorstTypeIError())
	}
	c.FamilyWise = cohort.FamilyWise(typeIErrors)
	return c, nil
}

func (c *Cohorts) add(r *Result) {
	c.ExpectedFalse += r.WorstTypeIError()
	c.AllSucceed *= r.AttainedPower
	c.ExpectedN0 += r.ExpectedN0
	c.ExpectedN1 += r.ExpectedN1
	c.MaxN += r.MaxN
}

// inCohort says which cohort a refusal is about.
func inCohort(i int, err error) error {
	if e, refused := errors.AsType[*Error](err); refused {
		return CohortRefusal{i, *e}.OfStudy()
	}
	return err
}
