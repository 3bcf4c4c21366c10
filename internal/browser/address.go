package browser

import "strings"

func address() (page, fragment string) {
	page, fragment, _ = strings.Cut(global().get("location").get("href").text(), "#")
	return page, fragment
}

// Fragment returns the address's fragment as it stands, undecoded and without the "#".
func Fragment() string {
	_, fragment := address()
	return fragment
}

// PageURL returns the page's address without its fragment.
func PageURL() string {
	page, _ := address()
	return page
}

// PushFragment goes to a fragment, so that Back returns to the present one. In a frame it
// replaces the fragment instead, because a frame's history is its host's too.
func PushFragment(fragment string) {
	if Framed() {
		ReplaceFragment(fragment)
		return
	}
	setFragment(fragment, "pushState", "assign")
}

// ReplaceFragment changes the fragment and adds nothing to the history.
func ReplaceFragment(fragment string) { setFragment(fragment, "replaceState", "replace") }

// setFragment uses the history, which raises no event. Where that is refused (Safari limits how
// often it may be used) it navigates, and the app hears of its own change.
func setFragment(fragment, historyMethod, locationMethod string) {
	page, old := address()
	if fragment == old {
		return
	}
	url := page + "#" + fragment
	if global().get("history").call(historyMethod, nil, "", url).err != nil {
		global().get("location").call(locationMethod, url)
		return
	}
	heard.fragment = Fragment()
}

// OnFragment calls f when a link, Back, Forward or the address bar changes the fragment.
func OnFragment(f func()) {
	heard.listening, heard.fragment = true, Fragment()
	global().listen("hashchange", func(value) {
		heard.fragment = Fragment()
		f()
	})
}

// OnLeave keeps an edit that the address has not caught up with when the page is reloaded, left or
// closed. The function gives the fragment that is still to be written, or "".
func OnLeave(unwritten func() string) {
	global().listen("pagehide", func(value) {
		fragment := unwritten()
		if fragment == "" || fragmentUnheard() {
			fragment = Fragment()
		}
		host().call("noteAddress", fragment)
	})
}

var heard struct {
	listening bool
	fragment  string
}

// HeardFragment returns the latest fragment that the app has written, or been told of.
func HeardFragment() string { return heard.fragment }

// fragmentUnheard reports whether the address has changed, and the event is still on its way.
func fragmentUnheard() bool { return heard.listening && heard.fragment != Fragment() }
