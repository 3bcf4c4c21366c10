package monitor

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/number"
	"stopline/internal/report"
	"stopline/internal/trial"
)

const amending decision = "amending"

// amendDraft is the form "Change the size", as typed. Of Size and Chance, only the one typed last has a text.
type amendDraft struct {
	Size   string `json:"size"`
	Chance string `json:"chance"`
	At     int    `json:"at"`   // a look ahead that is to be kept, or 0
	Date   string `json:"date"` // empty for today
}

// amendState is what the view holds for amendments, beside what is typed.
type amendState struct {
	proposal ui.Query[calc.Proposal]
	asked    *calc.AmendRequest // of proposal
	sizes    ui.Query[calc.Sizes]
	// typedDate is the date that its field was last given, while the user types in it.
	typedDate string

	reading int // the amendment whose text is open, from 1
	blind   bool
	asMade  ui.Query[calc.Proposal]
}

func (a *amendState) drop() {
	a.proposal.Drop()
	a.sizes.Drop()
	a.asMade.Drop()
}

func (v cohortView) amendButton(selector string) ui.Node {
	return ui.Button(selector, "Change the size…", func() {
		if v.Drafts.Deciding != amending {
			v.Drafts.Amending = amendDraft{}
			v.amend.drop()
		}
		v.begin(amending)
		ui.Focus("amend-size")
	})
}

// mayAmend reports whether to offer a change of size. Before any result, the design itself can be changed.
func (v cohortView) mayAmend() bool {
	s := v.listed.Value
	return s != nil && !v.counting() && v.running(s) && len(s.Results) > 0 && (v.cohort.ResultKnown() || s.Amended != nil)
}

func (v cohortView) amendmentPoint(c *trial.Cohort) calc.AmendmentPoint {
	point := calc.AmendmentPoint{Course: c.Course()}
	if s, at := v.listed.Value, v.Drafts.Amending.At; s != nil && at > len(s.Results) {
		point.At = &at
	}
	return point
}

// amendRequest reads the size or the chance. It returns nil if neither is typed, or if there is a problem.
func (v cohortView) amendRequest(c *trial.Cohort) (req *calc.AmendRequest, problem string) {
	draft := v.Drafts.Amending
	req = &calc.AmendRequest{AmendmentPoint: v.amendmentPoint(c)}
	var err error
	switch {
	case strings.TrimSpace(draft.Size) != "":
		req.MaxN = new(0)
		*req.MaxN, err = number.Whole(draft.Size)
	case strings.TrimSpace(draft.Chance) != "":
		req.ConditionalPower = new(0.0)
		*req.ConditionalPower, err = number.Rate(draft.Chance)
	default:
		return nil, ""
	}
	if err != nil {
		return nil, err.Error()
	}
	return req, ""
}

// askAmendment puts the form's two questions, and returns what is wrong with the size or chance.
func (v cohortView) askAmendment() (problem string) {
	a := &v.amend
	req, problem := v.amendRequest(v.cohort)
	if a.asked = req; req == nil {
		a.proposal.Drop()
	} else {
		a.proposal.Ask(v.View, *req)
	}
	sizes := calc.SizesRequest{AmendmentPoint: v.amendmentPoint(v.cohort)}
	if p := a.proposal.Value; p != nil && p.MaxN > 2*p.Before.MaxN {
		sizes.UpTo = p.MaxN
	}
	a.sizes.Ask(v.View, sizes)
	if e := a.proposal.Err; e != nil && !a.proposal.Busy {
		return v.words(e.Message)
	}
	return problem
}

func (v cohortView) amendingForm() ui.Node {
	problem := v.askAmendment()
	sizes, refusal := v.amend.sizes.Value, v.amend.sizes.Err
	switch {
	case refusal != nil:
		return v.cannotAmend(v.words(refusal.Message))
	case sizes != nil && sizes.Least == 0 && v.Drafts.Amending.At == 0:
		return v.cannotAmend(v.say(report.NoSizeSucceeds(sizes)))
	}
	form := decisionForm{title: "Change the size", label: "Reason for the change", yes: "Change the size", accept: v.confirmAmendment}
	form.problem = v.amendmentProblem(v.amend.proposal.Value)
	return v.form(form, ui.A("class", "amend"), ui.Busy(v.amend.proposal.Busy || v.amend.sizes.Busy),
		ui.E("p", "You may choose the new size with the results in hand. "+
			"The threshold is then set again, to keep the chance of a false success within alpha. Nothing changes until you confirm."),
		ui.E("div.amend-fields", v.sizeFields(problem), v.lookChoice(sizes)),
		// The chart comes before the parts that come and go, so that it stays under the pointer.
		ui.E("div.result.amend-proposal",
			v.proposed(), ui.When(sizes != nil, func() ui.Node { return v.sizeChart(sizes) }), v.proposalDetails()),
		v.amendmentDate())
}

func (v cohortView) cannotAmend(why any) ui.Node {
	return ui.E("section#decision.decision", ui.A("aria-labelledby", "decision-title"),
		ui.E("h2#decision-title", "Change the size"),
		ui.E("div#cannot-amend", ui.A("role", "status"), ui.Notice(ui.Warning, why, ui.When(v.Drafts.Amending.At > 0, func() ui.Node {
			return ui.Button("#amend-now", "Amend from now", func() { v.draftAmendment(func(d *amendDraft) { d.At = 0 }) })
		}))),
		ui.E("div.actions", ui.Button("#cancel-decision", "Cancel", v.endDeciding)))
}

func (v cohortView) draftAmendment(change func(*amendDraft)) {
	change(&v.Drafts.Amending)
	v.Drafts.save()
}

func (v cohortView) chooseSize(text string) {
	v.draftAmendment(func(d *amendDraft) { d.Size, d.Chance = text, "" })
}

func (v cohortView) sizeFields(problem string) []ui.Node {
	draft := v.Drafts.Amending
	size := ui.Field{ID: "amend-size", Label: "Patients in all", Text: draft.Size, Keyboard: "numeric", OnInput: v.chooseSize}
	chance := ui.Field{
		ID: "amend-chance", Label: "Or the chance of success wanted", Text: draft.Chance,
		OnInput: func(text string) { v.draftAmendment(func(d *amendDraft) { d.Size, d.Chance = "", text }) },
	}
	if s := v.listed.Value; s != nil && draft.Chance == "" {
		size.Placeholder = "now " + number.Int(s.Planned)
	}
	if draft.Size != "" {
		size.Error = problem
	} else {
		chance.Error = problem
	}
	return []ui.Node{size.Node(), chance.Node()}
}

// lookChoice offers to keep the design's looks up to one that is still ahead.
func (v cohortView) lookChoice(sizes *calc.Sizes) ui.Node {
	if sizes == nil {
		return ui.Nothing()
	}
	looks, at := sizes.Before.LooksAhead, v.Drafts.Amending.At
	if at <= sizes.Before.Enrolled() {
		at = 0
	} else if !slices.Contains(looks, at) {
		looks = append([]int{at}, looks...)
	}
	if len(looks) == 0 {
		return ui.Nothing()
	}
	options := []ui.Option{{Value: "0", Label: "Drop them"}}
	for _, n := range looks {
		options = append(options, ui.Option{Value: strconv.Itoa(n), Label: "Keep up to patient " + number.Int(n)})
	}
	return ui.Choice("amend-at", "Looks still ahead", options, strconv.Itoa(at), func(value string) {
		v.draftAmendment(func(d *amendDraft) { d.At, _ = strconv.Atoi(value) })
	})
}

// proposed says what the size typed would mean.
func (v cohortView) proposed() ui.Node {
	text, p := report.Rich("Type a size or a chance, or click a size on the chart."), v.amend.proposal.Value
	if p != nil {
		text = v.say(report.Proposal(v.cohort.Design, p))
	}
	return ui.E("p#amend-answer", ui.A("role", "status"), ui.If(p == nil, "class", "faint"), text)
}

func (v cohortView) proposalDetails() ui.Node {
	p, d := v.amend.proposal.Value, v.cohort.Design
	if p == nil {
		return ui.Nothing()
	}
	stands, unsettled := v.say(report.StopStands(p)), p.Thresholds != nil && !p.Hopeless()
	return ui.E("div.amend-details",
		ui.When(unsettled, func() ui.Node { return ui.Table("amend-thresholds", report.AmendedThresholds(p.Stages), nil) }),
		ui.When(stands != "", func() ui.Node { return ui.E("p#amend-stands", stands) }),
		v.betterSize(p),
		ui.When(!p.KeepsAlpha, func() ui.Node { return ui.Notice(ui.Warning, v.say(report.AlphaNotKept(d.Alpha))) }),
		ui.When(p.Safety != nil, func() ui.Node { return ui.E("p#amend-safety", v.say(report.AmendedSafety(d, p.Safety, p.MaxN))) }))
}

// betterSize offers a smaller size with a higher chance, or else the least that can succeed at all.
func (v cohortView) betterSize(p *calc.Proposal) ui.Node {
	offer := func(kind string, text report.Rich, n int) ui.Node {
		return ui.E("div#amend-better", ui.Notice(kind, text,
			ui.Button("#amend-use", "Use "+number.Count(n, "patient"), func() {
				v.chooseSize(strconv.Itoa(n))
				ui.Focus("amend-size")
			})))
	}
	if s := v.amend.sizes.Value; p.Hopeless() && s != nil && s.Least > p.MaxN {
		return offer(ui.Warning, report.Richf("The least size that can succeed is %s.", number.Int(s.Least)), s.Least)
	}
	if s := p.Smaller; s != nil && number.Chance(s.ConditionalPower) != number.Chance(p.ConditionalPower) {
		return offer(ui.Info, report.Richf("Fewer patients would do better: %s allow a lower threshold, and a chance of **%s**.",
			number.Int(s.MaxN), number.Chance(s.ConditionalPower)), s.MaxN)
	}
	return ui.Nothing()
}

func (v cohortView) sizeChart(sizes *calc.Sizes) ui.Node {
	chosen := 0
	if p := v.amend.proposal.Value; p != nil {
		chosen = p.MaxN
	}
	e := report.SizeChart(v.cohort.Design, sizes, chosen)
	figure := &ui.Figure{ID: "amend-chart", Chart: e.Chart, Table: e.Table, Caption: "The chance drops wherever the threshold steps up."}
	return ui.Picker("amend-picker", figure, v.chooseSize)
}

func today() string { return time.Now().Format(time.DateOnly) }

func (v cohortView) amendmentDate() ui.Node {
	// The field keeps its own value while it is typed in: writing to it would disturb the part in hand.
	return ui.E("div.field.amend-date",
		ui.E("div.label", ui.E("label", ui.A("for", "amend-date"), "Date of the decision")),
		ui.E("input#amend-date", ui.A("type", "date"), ui.A("value", v.amend.drawnDate(v.Drafts.Amending.Date)), ui.A("max", today()),
			ui.On("input", func(event goapp.Event) {
				v.amend.typedDate = cmp.Or(v.amend.typedDate, v.amend.drawnDate(v.Drafts.Amending.Date))
				v.draftAmendment(func(d *amendDraft) { d.Date = cmp.Or(ui.Value(event), unfinishedDate) })
			}),
			ui.On("focusout", func(goapp.Event) { v.amend.typedDate = "" })))
}

const unfinishedDate = "unfinished"

func (a *amendState) drawnDate(date string) string {
	if date == unfinishedDate && a.typedDate == "" {
		return ""
	}
	return cmp.Or(a.typedDate, date, today())
}

// amendmentProblem says why the form cannot be confirmed, or returns "".
func (v cohortView) amendmentProblem(p *calc.Proposal) string {
	date, earlier := cmp.Or(v.Drafts.Amending.Date, today()), v.latest().Amendments
	switch {
	case p == nil:
		return "Not changed: choose a size first."
	case p.Hopeless():
		return v.words("Not changed: the trial could not succeed at that size. Choose another, or close the trial.")
	case !trial.ValidDate(date) || date < earliestDate:
		return "Not changed: give the whole date of the decision."
	case date > today():
		return "Not changed: the date of the decision cannot be in the future."
	case len(earlier) > 0 && date < earlier[len(earlier)-1].Date:
		return "Not changed: the date cannot be before that of the last amendment, " + report.DecidedOn(earlier[len(earlier)-1]) + "."
	case v.reason() == "":
		return "Say why the size is changed, such as slow accrual."
	}
	return ""
}

// confirmAmendment records the proposal on show, but only if it is for the list and the form as they stand now.
func (v cohortView) confirmAmendment() {
	if v.Drafts.Deciding != amending { // a double click comes here twice
		return
	}
	if req, _ := v.amendRequest(v.latest()); v.amend.proposal.Busy || !reflect.DeepEqual(req, v.amend.asked) {
		ui.Toast("Not yet: the threshold for that size is still being worked out")
		return
	}
	p := v.amend.proposal.Value
	if v.refused(v.amendmentProblem(p)) {
		return
	}
	date, reason := cmp.Or(v.Drafts.Amending.Date, today()), v.reason()
	e := trial.Event{Kind: trial.Amended, N: p.MaxN, From: number.Int(p.Before.MaxN), To: date, Text: reason}
	if v.edit(e, func(c *trial.Cohort) { c.Amend(p, date, reason) }) {
		v.amend.drop()
		v.endDeciding()
		ui.Toast("The size is now " + number.Count(p.MaxN, "patient") + ". Undo takes that back, until the next patient or result.")
	}
}
