package importer

import (
	"cmp"
	"slices"
	"strings"

	"stopline/core/monitor"
	"stopline/internal/number"
	"stopline/internal/report"
)

func places(patients []monitor.Patient) map[string]int {
	byID := make(map[string]int, len(patients))
	for i, p := range patients {
		byID[p.ID] = i
	}
	return byID
}

// update gives the existing patients what was read about them, and adds the new ones at the end. A date, a note or
// a toxicity that the file lacks is kept, and so is a best response while the result stays the same.
func update(existing, read []monitor.Patient) []monitor.Patient {
	list, place := slices.Clone(existing), places(existing)
	for _, p := range read {
		if i, known := place[p.ID]; known {
			p.Date, p.Note, p.Toxicity = cmp.Or(p.Date, list[i].Date), cmp.Or(p.Note, list[i].Note), cmp.Or(p.Toxicity, list[i].Toxicity)
			if p.Status == list[i].Status {
				p.Best = cmp.Or(p.Best, list[i].Best)
			}
			list[i] = p
		} else {
			list = append(list, p)
		}
	}
	return list
}

// keepToxicities is for a screen that says nothing of toxicity, and so must not lose one.
func keepToxicities(existing, list []monitor.Patient) {
	place := places(existing)
	for i, p := range list {
		if at, known := place[p.ID]; known {
			list[i].Toxicity = cmp.Or(p.Toxicity, existing[at].Toxicity)
		}
	}
}

// cautions says where an update would leave the patients in another order than the preview's. Replacing the list is
// a way out only if the file has all of it.
func cautions(existing, read []monitor.Patient, replaceable bool) (texts []string) {
	place := places(existing)
	var later []string
	ahead, last, found, reordered := 0, -1, 0, false // ahead counts the new patients who come before a listed one
	for _, p := range read {
		if i, known := place[p.ID]; known {
			ahead, last, found, reordered = len(later), i, found+1, reordered || i < last
		} else {
			later = append(later, p.ID)
		}
	}
	advice := " The order decides where a stop is met: check it afterwards, and move them if need be."
	if replaceable && found == len(existing) {
		advice = " The order decides where a stop is met: replace the list to take the preview’s, or move them afterwards."
	}
	if reordered {
		texts = append(texts, "The preview has the listed patients in another order, and the list keeps its own."+advice)
	}
	if ahead > 0 {
		texts = append(texts, "New patients go to the end of the list, but the preview has some earlier: "+nameSome(later[:ahead])+"."+advice)
	}
	return texts
}

// change is one kind of difference between two lists.
type change struct {
	what, who string
	loss      bool // something that is recorded now would go
}

var noChange = change{what: "Nothing would change"}

// appendChange adds a change, if it befalls anyone.
func appendChange(changes []change, names []string, noun, verb string, loss bool) []change {
	if len(names) == 0 {
		return changes
	}
	return append(changes, change{number.Count(len(names), noun) + " " + verb, ": " + nameSome(names), loss})
}

// describeChanges says, by name, how after differs from before, and how many patients are the same. Toxicities count
// only under a safety rule.
func describeChanges(before, after []monitor.Patient, safety bool) (changes []change, same int) {
	was, now := places(before), places(after)
	var added, removed, resolved, altered, details, erased, replaced, toxicities, retracted, bests []string
	last, moved := -1, false
	for i, p := range after {
		place, known := was[p.ID]
		if !known {
			added = append(added, p.ID+" ("+strings.ToLower(report.Status(p.Status))+")")
			continue
		}
		old := before[place]
		// A new patient ahead of this one moves it too.
		moved, last = moved || place < last || len(added) > 0 && i != place, place
		switch had, has := cmp.Or(old.Toxicity, monitor.ToxicityPending), cmp.Or(p.Toxicity, monitor.ToxicityPending); {
		case !safety || had == has:
			p.Toxicity = old.Toxicity
		case had == monitor.ToxicityPending:
			toxicities = append(toxicities, p.ID+" ("+string(has)+")")
		default:
			retracted = append(retracted, p.ID+" ("+string(had)+" to "+string(has)+")")
		}
		switch status := strings.ToLower(report.Status(p.Status)); {
		case old == p:
			same++
		case old.Status == p.Status && old.Best != p.Best:
			bests = append(bests, p.ID+" ("+cmp.Or(string(p.Best), "none")+")")
		case old.Status == p.Status:
		case old.Status == monitor.Pending:
			resolved = append(resolved, p.ID+" ("+status+")")
		default:
			altered = append(altered, p.ID+" ("+strings.ToLower(report.Status(old.Status))+" to "+status+")")
		}
		switch {
		case old.Date != "" && p.Date == "" || old.Note != "" && p.Note == "":
			erased = append(erased, p.ID)
		case old.Date != "" && p.Date != old.Date || old.Note != "" && p.Note != old.Note:
			replaced = append(replaced, p.ID)
		case old.Date != p.Date || old.Note != p.Note:
			details = append(details, p.ID)
		}
	}
	for _, p := range before {
		if _, kept := now[p.ID]; !kept {
			removed = append(removed, p.ID)
		}
	}

	note := func(names []string, noun, verb string, loss bool) {
		changes = appendChange(changes, names, noun, verb, loss)
	}
	note(removed, "patient", "removed", true)
	note(altered, "recorded result", "changed", true)
	note(retracted, "patient", "with a recorded toxicity changed", true)
	note(erased, "patient", "losing a date or a note", true)
	note(replaced, "patient", "with a date or a note replaced", true)
	note(added, "patient", "added", false)
	note(resolved, "pending result", "filled in", false)
	note(toxicities, "patient", "with toxicity filled in", false)
	note(bests, "patient", "with a new best response", false)
	note(details, "patient", "with a new date or note", false)
	if moved {
		changes = append(changes, change{what: "The order of enrolment changes", loss: true})
	}
	return changes, same
}

// summary puts changes that have been made into one line.
func summary(changes []change) string {
	parts := make([]string, len(changes))
	for i, c := range changes {
		if parts[i] = c.what + c.who; c == noChange {
			parts[i] = "Nothing changed"
		}
	}
	return strings.Join(parts, "; ")
}

func nameSome(names []string) string {
	const most = 20
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:most], ", ") + " and " + number.Int(len(names)-most) + " more"
}
