package browser

import (
	"sync"

	"github.com/hack-pad/safejs"
)

// value is a JavaScript value, or the first error on the way to it. A chain of calls therefore
// needs one check, at its end.
type value struct {
	js  safejs.Value
	err error
}

// standIn is what the loader gives Go for a global object, to keep go-app from the real one.
func standIn() value { return value{js: safejs.Global()} }

// reflect calls a method of Reflect. A getter or setter that throws, as localStorage does when
// blocked, would end the program if it were used directly; inside a call it gives an error.
func (v value) reflect(method string, args ...any) value {
	return reflector().call(method, append([]any{v}, args...)...)
}

var reflector = sync.OnceValue(func() value {
	js, err := standIn().js.Get("Reflect")
	return value{js, err}
})

func (v value) get(name string) value { return v.reflect("get", name) }

func (v value) set(name string, x any) error { return v.reflect("set", name, x).err }

func (v value) call(method string, args ...any) value {
	return v.apply(args, func(args ...any) (safejs.Value, error) { return v.js.Call(method, args...) })
}

func (v value) construct(args ...any) value { return v.apply(args, v.js.New) }

func (v value) apply(args []any, f func(...any) (safejs.Value, error)) value {
	if v.err != nil {
		return v
	}
	plain := make([]any, len(args))
	for i, arg := range args {
		plain[i] = arg
		if w, ok := arg.(value); ok {
			if w.err != nil {
				return w
			}
			plain[i] = w.js
		}
	}
	js, err := f(plain...)
	return value{js, err}
}

// text returns a string's content, and "" for anything else.
func (v value) text() string {
	if v.err != nil || v.js.Type() != safejs.TypeString {
		return ""
	}
	s, _ := v.js.String()
	return s
}

// number returns a number's value, and 0 for anything else.
func (v value) number() float64 {
	if v.err != nil || v.js.Type() != safejs.TypeNumber {
		return 0
	}
	x, _ := v.js.Float()
	return x
}

func (v value) truthy() bool {
	t, _ := v.js.Truthy()
	return v.err == nil && t
}

func (v value) isNull() bool { return v.js.IsNull() }

// bytes copies a Uint8Array.
func (v value) bytes() ([]byte, error) {
	if v.err != nil {
		return nil, v.err
	}
	data := make([]byte, int(v.get("length").number()))
	_, err := safejs.CopyBytesToGo(data, v.js)
	return data, err
}

// byteArray copies data into a new Uint8Array.
func byteArray(data []byte) value {
	v := global().get("Uint8Array").construct(len(data))
	if v.err == nil {
		_, v.err = safejs.CopyBytesToJS(v.js, data)
	}
	return v
}

// function makes f callable from JavaScript, with its first argument, until it is released.
func function(f func(arg value)) (fn value, release func()) {
	js, err := safejs.FuncOf(func(_ safejs.Value, args []safejs.Value) any {
		arg := safejs.Undefined()
		if len(args) > 0 {
			arg = args[0]
		}
		f(value{js: arg})
		return nil
	})
	return value{js.Value(), err}, js.Release
}
