//go:build pictures

package e2e

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/chromedp/cdproto/page"
)

// TestPictures makes the pictures of the README and the guide. "./build.sh pictures" runs it.
func TestPictures(t *testing.T) {
	p := Open(t, "")
	for _, picture := range []struct {
		name, fragment string
		height         int
	}{
		{"screenshot", "#/design?" + exampleGoal, 772},
		{"protocol", "#/design?" + simonsGoal + "&family=custom&efficacy=29:6&futility=10:1", 1000},
		{"compare", "#/compare?" + exampleGoal, 690},
		{"budget", "#/design?p0=0.2&p1=0.4&alpha=0.025&power=0.8&budget=45", 760},
		{"monitor", "#/monitor?example=trial", 780},
	} {
		p.Viewport(1280, picture.height)
		p.Open(picture.fragment)
		p.Text("#answer")
		p.Run(`document.activeElement.blur(); scrollTo(0, 0); document.documentElement.style.overflow = "hidden"`)
		p.Settle()
		shot := Command(p, page.CaptureScreenshot, page.CaptureScreenshotParams{})
		if err := os.WriteFile(filepath.Join(must(sourceRoot())(t), "docs", picture.name+".png"), fewColours(t, shot.Data), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// fewColours keeps a PNG's commonest colours, which more than halves what the app must store for its guide.
func fewColours(t *testing.T, data []byte) []byte {
	t.Helper()
	picture := must(png.Decode(bytes.NewReader(data)))(t)
	area, counts := picture.Bounds(), map[color.Color]int{}
	for y := range area.Dy() {
		for x := range area.Dx() {
			counts[picture.At(x, y)]++
		}
	}
	colours := slices.SortedFunc(maps.Keys(counts), func(a, b color.Color) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(fmt.Sprint(a), fmt.Sprint(b)))
	})
	reduced := image.NewPaletted(area, colours[:min(len(colours), 256)])
	draw.Draw(reduced, area, picture, area.Min, draw.Src)
	var out bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&out, reduced); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}
