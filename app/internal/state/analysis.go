package state

import (
	"maps"
	"slices"
	"strings"

	"stopline/app/internal/trialstore"
	"stopline/internal/calc"
	"stopline/internal/link"
	"stopline/internal/number"
	"stopline/internal/trial"
)

// The inputs of the Analyse view that this package reads by name, as links name them.
const (
	patientsParam   = "n"
	respondersParam = "responders"
	viaParam        = "via"
	levelParam      = "level"
	trialParam      = "trial"
)

// BestParams are the counts of CR, PR, SD, PD and NE.
var BestParams = []string{"cr", "pr", "sd", "pd", "ne"}

var (
	// detailParams say what happened in a trial, beside its two totals.
	detailParams = slices.Concat([]string{
		"enrolled", viaParam, "overruled", "replaced", "notEvaluable", "pending", "toxicities", "toxicityPending", "safetyStop",
		"safetyPending", "safetyPooled", "provisional", "firstStage", "open", "closedOnResults", "departures", "amended", "oneOf",
	}, BestParams)
	// countParams are all that a link needs to give the analysis of a list.
	countParams    = slices.Concat([]string{patientsParam, respondersParam}, detailParams)
	analysisParams = slices.Concat(countParams, []string{levelParam, trialParam})
)

// These texts are no inputs. They say what the inputs belong to.
const (
	countedUnder = "counted under" // the rule against which via was read
	enteredWith  = "entered with"  // the study that was open
)

// Analysis is the inputs of the Analyse view: a study in Monitor, or counts as they were typed or linked.
type Analysis struct {
	Texts map[string]string // by their names in links
	// Study is the open study, if that is what is to be analysed. Cohort is the one on show, or nil for all of several.
	Study  *trial.Study
	Cohort *trial.Cohort
	Trials *trialstore.Store
}

func (f *form) ruleKey() string {
	req, _ := f.request()
	return req.Design.RuleKey()
}

// analysis returns the inputs of the Analyse view. What came with a list is left out
// once the totals or the rule are no longer that list's.
func (f *form) analysis() Analysis {
	a := Analysis{Texts: map[string]string{}}
	for _, name := range analysisParams {
		a.Texts[name] = f.texts[name]
	}
	end := "," + strings.TrimSpace(a.Texts[patientsParam]) + ":" + strings.TrimSpace(a.Texts[respondersParam])
	if a.Listed() && (!strings.HasSuffix(","+a.Texts[viaParam], end) || f.texts[countedUnder] != f.ruleKey()) {
		blank(a.Texts, detailParams)
	}
	return a
}

func blank(texts map[string]string, names []string) {
	for _, name := range names {
		texts[name] = ""
	}
}

// loadAnalysis takes the inputs from a link.
func (f *form) loadAnalysis(l link.Link) {
	before := f.subject()
	for _, name := range analysisParams {
		text, _ := l.Get(name)
		if value, ok := number.Decimal(text, 0); ok && name == levelParam {
			text = number.Percent(value)
		}
		f.texts[name] = text
	}
	// The page's own link to Analyse may have been drawn before another study was opened.
	if f.texts[countedUnder] = f.ruleKey(); f.subject() != before {
		f.texts[enteredWith] = ""
	}
}

// subject tells apart the trials that can be analysed.
func (f *form) subject() [3]string {
	return [3]string{f.texts[trialParam], strings.TrimSpace(f.texts[patientsParam]), strings.TrimSpace(f.texts[respondersParam])}
}

// withAnalysis adds the inputs to a link.
func (f *form) withAnalysis(l link.Link) link.Link { return f.analysis().addTo(l) }

// followStudy drops the counts once another study is open, since they were not that one's. If Analyse
// was reading the last study, it goes on to read this one.
func (s *Session) followStudy() {
	texts := s.form.texts
	if texts[enteredWith] == "" {
		return
	}
	open := &s.Trials.Shelf().Open
	if open.ID == texts[enteredWith] {
		return
	}
	wasReading := texts[trialParam] == texts[enteredWith]
	blank(texts, countParams)
	if texts[enteredWith], texts[trialParam] = open.ID, ""; wasReading && open.Enrolled() > 0 {
		texts[trialParam] = open.ID
	}
	s.rewriteAddress()
}

// rewriteAddress follows a change of the inputs that the user did not make.
func (s *Session) rewriteAddress() {
	if s.address.pending = max(s.address.pending, replace); s.owner.Mounted() {
		s.owner.Update()
	}
}

// Analysis returns the inputs of the Analyse view.
func (s *Session) Analysis() Analysis {
	readsTrials := !calc.Lean && !s.Embedded() // a frame never reads patients, and the lean program keeps none
	if readsTrials {
		s.followStudy()
	}
	a := s.form.analysis()
	if a.Trials = s.Trials; s.Embedded() {
		a.Texts[trialParam] = ""
	}
	if readsTrials {
		shelf := s.Trials.Shelf()
		if s.form.texts[enteredWith] = shelf.Open.ID; a.Texts[trialParam] == shelf.Open.ID {
			a.Study, a.Cohort = &shelf.Open, shelf.Cohort()
		}
	}
	return a
}

// Record puts the counts of the open cohort's conclusion, which may be nil, into the address. Then that gives
// the same analysis to a reader who has no list. Under another design than the cohort's it gets no counts.
func (s *Session) Record(c *calc.Conclusion) {
	if plan := s.Plan.Current(); c != nil && (plan == nil || plan.Design.Key() != c.Plan.Design.Key()) {
		c = nil
	}
	counts := s.Analysis().counts(c)
	counts[countedUnder] = s.form.ruleKey()
	for name, text := range counts {
		if s.form.texts[name] != text {
			s.form.texts[name] = text
			s.rewriteAddress()
		}
	}
}

// On reports whether an input that is a flag is set.
func (a Analysis) On(name string) bool { return a.Texts[name] == "1" || a.Texts[name] == "true" }

// Listed reports whether the counts were read from a list, and so come with its order.
func (a Analysis) Listed() bool { return a.Texts[viaParam] != "" }

// Edited returns the inputs after an edit, for Session.Edit. Totals that are typed over a list's keep nothing of that list.
func (a Analysis) Edited(edit map[string]string) map[string]string {
	texts := maps.Clone(a.Texts)
	_, patients := edit[patientsParam]
	_, responders := edit[respondersParam]
	if a.Listed() && (patients || responders) {
		blank(texts, detailParams)
	}
	if a.Study == nil && (patients || responders) {
		texts[trialParam] = ""
	}
	maps.Copy(texts, edit)
	return texts
}

// AsTyped returns the inputs, for Session.Edit, of a conclusion's two totals typed afresh. It may be nil.
func (a Analysis) AsTyped(c *calc.Conclusion) map[string]string {
	texts := a.counts(c)
	blank(texts, detailParams)
	texts[trialParam] = ""
	return texts
}

func (a Analysis) addTo(l link.Link) link.Link {
	for _, name := range analysisParams {
		text := strings.TrimSpace(a.Texts[name])
		if level, err := number.Rate(text); err == nil && name == levelParam {
			text = number.Plain(level)
		}
		l = l.With(name, text)
	}
	return l
}

// Link returns the link that gives anyone the conclusion of these inputs. It names no trial, and no patient.
func (a Analysis) Link(c *calc.Conclusion) link.Link {
	shared := Analysis{Texts: maps.Clone(a.Texts)}
	if a.Cohort != nil {
		maps.Copy(shared.Texts, a.counts(c))
	}
	shared.Texts[trialParam] = ""
	return shared.addTo(link.To(link.Analyse, c.Plan.Design))
}
