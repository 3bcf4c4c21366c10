//go:build !js

package app

import (
	"testing"

	"stopline/app/internal/apptest"
)

func TestATypedSafetyRuleCanBeCarriedToTheLastPatient(t *testing.T) {
	visit(t, "/design"+usualGoal+"&toxicity.method=custom&toxicity.rate=20%25&toxicity.stop=6:4,10:6", func(tab *apptest.Tab) {
		tab.Want("#main", "ends at patient 10")
		tab.Click("Keep its last limit to the last patient")
		tab.WantNot("#main", "ends at patient")
		if got := tab.Value("#toxicity-stop"); got != "6:4,10-22:6" {
			t.Errorf("the rule is %s", got)
		}
	})
}
