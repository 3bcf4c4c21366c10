package browser

// Reveal scrolls an element into view, by as little as it can. It does nothing while the user is in
// another field, or in a frame that they are not working in.
func Reveal(id string) {
	if mayFocus() && (!InField() || Focused() == id) {
		element(id).call("scrollIntoView", object("block", "nearest"))
	}
}

// ScrollTo puts an element at the top of the window.
func ScrollTo(id string) { element(id).call("scrollIntoView") }

// FocusFirst moves the focus to the first of some elements that can take it.
func FocusFirst(ids ...string) {
	for _, id := range ids {
		if Focus(id); Focused() == id {
			return
		}
	}
}

// FocusRefused moves the focus to the first field whose text was refused.
func FocusRefused() { document().call("querySelector", `[aria-invalid="true"]`).call("focus") }

// KeepInPlace notes where an element is in the window, and returns a function that scrolls the page
// so that it is there again. It returns nil unless the focus is inside the element.
func KeepInPlace(id string) (restore func()) {
	top := func() value { return element(id).call("getBoundingClientRect").get("top") }
	if !element(id).call("matches", ":focus-within").truthy() {
		return nil
	}
	before := top().number()
	return func() {
		if now := top(); now.err == nil {
			global().call("scrollBy", 0, now.number()-before)
		}
	}
}
