//go:build !js

package app

import (
	"testing"

	"stopline/app/internal/apptest"
)

func TestComparesChoicesOutlastEditsViewsAndReloads(t *testing.T) {
	visit(t, "/compare"+usualGoal, func(tab *apptest.Tab) {
		tab.Unfold("#what-if-grid")
		tab.Type("#range-4", "45")
		tab.Choose("#measure", "Responders for success")
		tab.Click("#show-b")
		tab.Click("More designs")
		tab.Type("#p1", "40")
		tab.Click("Design")
		tab.Click("Compare")
		tab.Forget()
		wantValue(tab, "#range-3", "30%")
		wantValue(tab, "#range-4", "45")
		wantValue(tab, "#measure", "3")
		tab.Want("#more-designs", "Fewer designs")
		if tab.Find("#show-b").Has("checked") || !tab.Find("#show-a").Has("checked") {
			t.Error("other curves are on show")
		}

		tab.Click("Around my rates")
		wantValue(tab, "#range-4", "50%")
		tab.Back()
		wantValue(tab, "#range-4", "45")
		tab.Type("#range-0", "1:2")
		tab.Reload()
		wantValue(tab, "#range-4", "45")

		tab.Go("/compare" + usualGoal + "&ranges=5&rangesShow=9")
		tab.Want("#range-1-note", "Enter")
		wantValue(tab, "#measure", "0")
	})
}
