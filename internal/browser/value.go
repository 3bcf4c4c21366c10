package browser

import "errors"

// host is what web/loader offers to Go: the Host type in web/types.d.ts.
func host() value { return standIn().get("stoplineHost") }

func global() value { return standIn().get("self") }

func document() value { return global().get("document") }

func element(id string) value { return document().call("getElementById", id) }

// object makes a plain object from names and values in turn.
func object(pairs ...any) value {
	v := global().get("Object").construct()
	for i := 0; i+1 < len(pairs) && v.err == nil; i += 2 {
		name, _ := pairs[i].(string)
		v.err = v.set(name, pairs[i+1])
	}
	return v
}

func array(items ...any) value { return global().get("Array").call("of", items...) }

// listen calls f at each event of one type, until it is stopped.
func (v value) listen(event string, f func(event value)) (stop func()) {
	fn, release := function(f)
	v.call("addEventListener", event, fn)
	return func() {
		v.call("removeEventListener", event, fn)
		release()
	}
}

// then calls done once, with a promise's result or with the error that kept it from one. The app is
// not at rest meanwhile.
func (v value) then(done func(result value)) {
	var resolved, rejected value
	var releaseResolved, releaseRejected func()
	end := begin()
	settle := func(result value) {
		defer end()
		releaseResolved()
		releaseRejected()
		done(result)
	}
	resolved, releaseResolved = function(settle)
	rejected, releaseRejected = function(func(reason value) {
		settle(value{err: errors.New(global().call("String", reason).text())})
	})
	if chained := v.call("then", resolved, rejected); chained.err != nil {
		settle(chained)
	}
}

// strings reads an array of strings.
func (v value) strings() []string {
	items := make([]string, int(v.get("length").number()))
	for i := range items {
		items[i] = v.call("at", i).text()
	}
	return items
}

func keys(v value) value { return global().get("Object").call("keys", v) }
