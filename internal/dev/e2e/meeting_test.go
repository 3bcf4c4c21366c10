package e2e

import (
	"bytes"
	"image/png"
	"testing"
)

const sponsorDesign = "#/design?p0=0.2&p1=0.4&alpha=0.025&power=0.9"

func TestABudgetIsPickedOnItsChartAndPinned(t *testing.T) {
	p := Open(t, sponsorDesign)
	p.Click(Button("We can afford only"))
	p.Type(Field("Patients we can enrol"), "46")
	p.WaitText("#budget-answer", "16 responders")
	p.Click(`#budget-chart [data-pick="45"]`)
	p.Click(Button("Use 15 of 45"))
	p.WaitText("#answer", "15 responders", "45 patients")

	p.Click(Button("More…"))
	p.Click(Button("Pin scenarios"))
	p.Click(Button("Pin the design"))
	p.Type(Field("Name of scenario 1"), "As we can afford")
	p.Type(Field("Null rate"), "12 of 110")
	p.Click(Button("Pin the design"))
	p.Reload()
	p.WaitText("#scenario-table", "from 12 of 110", "85.7%")
	if name := p.Value(Field("Name of scenario 1")); name != "As we can afford" {
		t.Errorf("the scenario is called %q", name)
	}
	p.Axe()
}

func TestASlideIsCopiedSavedAndProjected(t *testing.T) {
	p := Open(t, sponsorDesign)
	p.Click(Button("More…"))
	p.Click(Button("Make a slide"))
	p.WaitText("#slide", "56 patients")
	p.Axe()

	_, file := p.Download(func() { p.Click(Button("PNG")) })
	if size, err := png.DecodeConfig(bytes.NewReader(file)); err != nil || size.Width != 2560 || size.Height != 1440 {
		t.Errorf("the picture is %+v, %v", size, err)
	}
	// The headless browser denies every write to the clipboard, so the test takes the picture in its place.
	p.Run(`navigator.clipboard.write = async ([item]) => { window.copied = await createImageBitmap(await item.getType("image/png")) }`)
	p.Click(Button("Copy"))
	p.Wait(`window.copied?.width === 2560`)
	p.Run(`navigator.clipboard.write = () => Promise.reject(new Error("denied"))`)
	p.Click(Button("Copy"))
	p.WaitText(Role("dialog", "Copy by hand"), "Right-click the picture")
	p.Click(Button("Close"))

	p.Click(Button("Full screen"))
	p.Wait(`document.fullscreenElement && document.activeElement.id === "view-title"`)
	p.Press("\t")
	p.Wait(`document.activeElement.id === "p0"`)
	p.Type(Field("Null rate"), "10")
	p.WaitText("#slide", "40% against 10%")
	p.Back()
	p.Back()
	p.Wait(`!document.fullscreenElement`)
}

func TestOnAPhoneAnAnswerIsNearItsInputAndNoColumnIsCutOff(t *testing.T) {
	const whole = `(table => table.scrollWidth <= table.clientWidth + 1)(document.querySelector(%s))`
	p := Open(t, sponsorDesign)
	p.Viewport(360, 740)
	p.Click("#show-options")
	p.Click(Button("We can afford only"))
	p.Type(Field("Patients we can enrol"), "45")
	p.WaitText("#afford-glance", "15 responders", "85.7%")
	p.wantInSight("#afford-glance", true)

	p.Click(Button("Several cohorts"))
	p.Paste("#cohort-names", "Angiosarcoma\nAdrenocortical carcinoma")
	p.WaitText("#cohort-table", "Angiosarcoma")
	p.holds(whole, "#cohort-table")

	p.Click(Button("More…"))
	p.Click(Button("Pin scenarios"))
	for _, rate := range []string{"40", "45", "50"} {
		p.Type(Field("Expected rate"), rate)
		p.Click(Button("Pin the design"))
	}
	p.WaitText("#scenario-table .names", "Scenario A", "Scenario B", "Scenario C")
	p.holds(whole, "#scenario-table")
	p.wantInSight("#scenario-table .names td:last-child", false)
	p.Axe()
}
