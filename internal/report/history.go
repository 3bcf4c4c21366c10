package report

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"stopline/core/monitor"
	"stopline/internal/number"
	"stopline/internal/trial"
)

// Day is the date of an entry in a trial's record, as every view and document gives it: in the reader's time zone.
func Day(t time.Time) string { return t.Local().Format("2 January 2006") }

// Status names a patient's status.
func Status(s monitor.Status) string {
	switch s {
	case monitor.Responder:
		return "Responder"
	case monitor.NonResponder:
		return "Non-responder"
	case monitor.NotEvaluable:
		return "Not evaluable"
	}
	return "Pending"
}

// PatientResult names a status with its best response: "Responder (PR)".
func PatientResult(r trial.Result) string {
	if r.Best == "" || r.Status == monitor.NotEvaluable {
		return Status(r.Status)
	}
	return Status(r.Status) + " (" + string(r.Best) + ")"
}

// Happened puts an event into words, with no full stop. They may hold the user's text.
func Happened(s *trial.Study, e trial.Event) string {
	switch words, known := eventWords[e.Kind]; {
	case e.Kind == trial.Closed || e.Kind == trial.Reopened:
		ours, reason, _ := strings.Cut(words(e), ": ")
		return UnitOf(s.Cohort(e.Cohort)).Words(ours) + prefixed(": ", reason)
	case known:
		return words(e)
	}
	verb := map[trial.Kind]string{trial.Undone: "Undid: ", trial.Redone: "Redid: "}[e.Kind]
	if verb != "" && e.Of != nil {
		return verb + Happened(s, *e.Of)
	}
	return "An event of the kind " + number.Quote(string(e.Kind))
}

var eventWords = map[trial.Kind]func(trial.Event) string{
	trial.Noted:    func(e trial.Event) string { return e.Text },
	trial.Imported: func(e trial.Event) string { return e.Text },
	trial.Started:  func(trial.Event) string { return "Started the trial" },
	trial.Named:    func(e trial.Event) string { return "Named the trial “" + e.To + "”" },
	trial.Copied: func(trial.Event) string {
		return "Kept as a copy, because another tab changed the trial at the same time"
	},
	trial.OpenedBeside: func(trial.Event) string { return "Opened from a file, beside a different version of the trial" },

	trial.DesignSet:     func(e trial.Event) string { return "Set the design: " + DesignInBrief(e.After) },
	trial.DesignChanged: func(e trial.Event) string { return "Changed the design: " + DesignDifference(e.Before, e.After) },
	trial.DesignCorrected: func(e trial.Event) string {
		return "Corrected a typing mistake in the design: " + DesignDifference(e.Before, e.After) + prefixed(". Reason: ", e.Text)
	},
	trial.FirstStageSet: func(e trial.Event) string {
		if e.N == 0 {
			return "Recorded the first stage as planned"
		}
		return "Recorded a first stage of " + patients(e.N)
	},
	trial.Overruled: func(e trial.Event) string {
		return "Overruled the stop for futility at patient " + number.Int(e.N) + prefixed(": ", e.Text)
	},
	trial.Amended:    amendedEvent,
	trial.Reinstated: func(trial.Event) string { return "Reinstated the stops for futility" },
	trial.Closed: func(e trial.Event) string {
		part := map[string]string{"yes": " (the responses played a part)", "no": " (the responses played no part)"}[e.To]
		return "Closed the trial" + prefixed(": ", e.Text) + part
	},
	trial.Reopened: func(trial.Event) string { return "Reopened the trial" },

	trial.PatientAdded:   func(e trial.Event) string { return "Added patient " + e.Patient + " as " + resultWords(e.To) },
	trial.PatientRemoved: func(e trial.Event) string { return "Removed patient " + e.Patient + ", who was " + resultWords(e.From) },
	trial.PatientMoved:   func(e trial.Event) string { return "Moved patient " + e.Patient + " to place " + number.Int(e.N) },
	trial.IDChanged:      func(e trial.Event) string { return "Patient " + e.Patient + ": ID changed to " + e.To },
	trial.ResultChanged: func(e trial.Event) string {
		return "Patient " + e.Patient + ": " + resultWords(e.From) + " changed to " + resultWords(e.To)
	},
	trial.ToxicityChanged: func(e trial.Event) string {
		return "Patient " + e.Patient + ": toxicity changed from " + e.From + " to " + e.To
	},
	trial.DateChanged: func(e trial.Event) string { return "Patient " + e.Patient + ": date set to " + cmp.Or(e.To, "none") },
	trial.NoteChanged: func(e trial.Event) string { return "Patient " + e.Patient + ": note edited" },
}

func resultWords(result string) string {
	text := PatientResult(trial.ParseResult(result))
	return strings.ToLower(text[:1]) + text[1:]
}

// prefixed returns "" if the text is empty.
func prefixed(prefix, text string) string {
	if text == "" {
		return ""
	}
	return prefix + text
}

// HistoryTable lists up to most of a study's events, the latest first.
func HistoryTable(s *trial.Study, most int) Table {
	t := Table{Title: "History of changes", Header: []string{"When", "Change"}}
	for _, e := range slices.Backward(s.History[max(len(s.History)-most, 0):]) {
		text := Happened(s, e)
		if c := s.Cohort(e.Cohort); c != nil && c.Name != "" {
			text = c.Name + ": " + text
		}
		t.Rows = append(t.Rows, []Cell{{Text: e.At.Local().Format("2006-01-02 15:04:05 -07:00")}, {Text: text}})
	}
	return t
}
