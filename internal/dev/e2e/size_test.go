package e2e

import (
	"os"
	"testing"
)

func TestDownloadBeforeFirstAnswerIsWithinLimit(t *testing.T) {
	if os.Getenv("STOPLINE_DIST") == "" {
		t.Skip("a draft is not compressed")
	}
	const limit = 3_000_000
	if size := Dist(t).Sizes().FirstAnswer; size > limit {
		t.Errorf("a first answer needs %d bytes, and the limit is %d: see docs/performance.md", size, limit)
	}
}
