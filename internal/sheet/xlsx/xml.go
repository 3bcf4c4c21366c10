package xlsx

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"stopline/internal/sheet/charset"
	"stopline/internal/sheet/words"
)

// element is the start or the end of an XML element. At the end, text is what stood in it after its last child.
// Its bytes are valid only during the call that it is given to.
type element struct {
	name, attributes, text []byte
	start                  bool
}

func (e *element) is(name string) bool     { return string(e.name) == name }
func (e *element) opens(name string) bool  { return e.start && e.is(name) }
func (e *element) closes(name string) bool { return !e.start && e.is(name) }

func (e *element) flag(name string) bool {
	value := e.raw(name)
	return string(value) == "1" || string(value) == "true"
}

// switchesOn reads an element such as <strike/>, which is on unless its value says otherwise.
func (e *element) switchesOn() bool { return e.raw("val") == nil || e.flag("val") }

func (e *element) attribute(name string) string { return string(appendText(nil, e.raw(name))) }

// integer returns the value of an attribute that is a whole number, or -1.
func (e *element) integer(name string) int { return wholeNumber(e.raw(name)) }

func wholeNumber(digits []byte) int {
	if len(digits) == 0 || len(digits) > 9 {
		return -1
	}
	n := 0
	for _, c := range digits {
		if c < '0' || c > '9' {
			return -1
		}
		n = 10*n + int(c-'0')
	}
	return n
}

// raw returns an attribute as it is stored, or nil.
func (e *element) raw(name string) []byte {
	for rest := e.attributes; ; {
		key, open := nextKey(rest)
		if open < 0 {
			return nil
		}
		for open < len(rest) && rest[open] <= ' ' {
			open++
		}
		if open == len(rest) {
			return nil
		}
		length := bytes.IndexByte(rest[open+1:], rest[open])
		if length < 0 {
			return nil
		}
		if string(key) == name {
			return rest[open+1 : open+1+length]
		}
		rest = rest[open+length+2:]
	}
}

// nextKey returns the local name of the first attribute, and the place after its equals sign, or -1.
func nextKey(attributes []byte) (key []byte, after int) {
	if len(attributes) > 2 && attributes[0] == ' ' && isLetter(attributes[1]) && attributes[2] == '=' {
		return attributes[1:2], 3
	}
	equals := bytes.IndexByte(attributes, '=')
	if equals < 0 {
		return nil, -1
	}
	return localName(bytes.TrimSpace(attributes[:equals])), equals + 1
}

// isLetter reports whether c is one of the 64 characters from @ on. None of them is a space, or has a meaning in markup.
func isLetter(c byte) bool { return c&0xc0 == 0x40 }

// letters returns how many bytes in a row, of the first 8, pass isLetter. It tests them at once, as a loop is slow in
// WebAssembly. If there are fewer than 8 it returns 0.
func letters(data []byte) int {
	if len(data) < 8 {
		return 0
	}
	const seventhBits = 0x4040404040404040
	word := binary.LittleEndian.Uint64(data)
	return bits.TrailingZeros64((^word|word>>1)&seventhBits) >> 3
}

func localName(name []byte) []byte {
	for i, c := range name {
		if c == ':' {
			return name[i+1:]
		}
	}
	return name
}

// appendText adds character data to text, with its references read and its line ends as XML has them.
func appendText(text, data []byte) []byte {
	if bytes.IndexByte(data, '&') < 0 && bytes.IndexByte(data, '\r') < 0 {
		return append(text, data...)
	}
	for i := 0; i < len(data); i++ {
		c := data[i]
		if c == '&' {
			if end := bytes.IndexByte(data[i:min(i+12, len(data))], ';'); end > 0 {
				if meant := reference(string(data[i+1 : i+end])); meant != "" {
					text, i = append(text, meant...), i+end
					continue
				}
			}
		}
		if c != '\r' {
			text = append(text, c)
		} else if i+1 == len(data) || data[i+1] != '\n' {
			text = append(text, '\n')
		}
	}
	return text
}

func reference(name string) string {
	if i := slices.Index([]string{"amp", "lt", "gt", "quot", "apos"}, name); i >= 0 {
		return `&<>"'`[i : i+1]
	}
	digits, numbered := strings.CutPrefix(name, "#")
	base := 10
	if hex, is := strings.CutPrefix(digits, "x"); is {
		digits, base = hex, 16
	}
	if code, err := strconv.ParseUint(digits, base, 21); numbered && err == nil {
		return string(rune(code))
	}
	return ""
}

// scanner streams XML without allocating. encoding/xml takes ten times as long over a sheet, and reads no UTF-16.
type scanner struct {
	source io.Reader
	buffer []byte
	rest   []byte // of buffer, not yet scanned
	read   int
	depth  int
	text   []byte
	ended  bool

	visit   func(*element) error
	element element
	choices int // the open elements called Choice
}

// fill reads on, and keeps what has not been scanned. It returns io.EOF if there is no more.
func (s *scanner) fill() error {
	if 2*len(s.rest) >= len(s.buffer) {
		s.buffer = make([]byte, max(4*len(s.rest), 32<<10))
	}
	kept := copy(s.buffer, s.rest)
	n, err := io.ReadFull(s.source, s.buffer[kept:])
	if s.rest, s.read = s.buffer[:kept+n], s.read+n; n > 0 && errors.Is(err, io.ErrUnexpectedEOF) {
		return nil
	}
	return err
}

// markupLength returns the length of the tag, comment or CDATA section at the start of data, or 0 if it is cut short.
func markupLength(data []byte) int {
	if len(data) > 1 && data[1] == '!' {
		for _, marks := range [][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}} {
			if inside, found := bytes.CutPrefix(data, []byte(marks[0])); found {
				if end := bytes.Index(inside, []byte(marks[1])); end >= 0 {
					return len(marks[0]) + end + len(marks[1])
				}
				return 0
			}
		}
	}
	for i := 1; i < len(data); i++ {
		switch c := data[i]; c {
		case '>':
			return i + 1
		case '"', '\'':
			length := bytes.IndexByte(data[i+1:], c)
			if length < 0 {
				return 0
			}
			i += length + 1
		}
	}
	return 0
}

// next returns the next piece of markup, and adds the text before it to s.text.
func (s *scanner) next() ([]byte, error) {
	for {
		if start := bytes.IndexByte(s.rest, '<'); start >= 0 {
			if length := markupLength(s.rest[start:]); length > 0 {
				if start > 0 {
					s.text = appendText(s.text, s.rest[:start])
				}
				markup := s.rest[start : start+length]
				s.rest = s.rest[start+length:]
				return markup, nil
			}
		}
		if err := s.fill(); err != nil {
			return nil, err
		}
	}
}

// step reads the next piece of markup, and hands over the element that it starts or ends. An empty one does both.
func (s *scanner) step() error {
	if len(s.rest) > 0 && s.rest[0] != '<' {
		if start := bytes.IndexByte(s.rest, '<'); start > 0 {
			s.text, s.rest = appendText(s.text, s.rest[:start]), s.rest[start:]
		}
	}
	// Most tags are a short name alone.
	if rest := s.rest; len(rest) > 10 && rest[0] == '<' {
		from := 1 + words.OneIf(rest[1] == '/')
		if end := from + letters(rest[from:]); end > from && rest[end] == '>' {
			s.rest = rest[end+1:]
			if s.element.name = rest[from:end]; from == 2 {
				return s.close()
			}
			return s.open(nil)
		}
	}
	markup, err := s.next()
	if s.ended = err != nil && s.depth == 0 && errors.Is(err, io.EOF); s.ended {
		return nil
	}
	if err != nil || len(markup) == len("<>") {
		return errDamaged
	}
	tag := markup[1 : len(markup)-1]
	switch tag[0] {
	case '!', '?':
		if data, found := bytes.CutPrefix(tag, []byte("![CDATA[")); found {
			s.text = append(s.text, data[:len(data)-2]...)
		}
		return nil
	case '/':
		s.element.name = localName(bytes.TrimSpace(tag[1:]))
		return s.close()
	}
	end := 0
	for end < len(tag) && tag[end] > ' ' && tag[end] != '/' {
		end++
	}
	s.element.name = localName(tag[:end])
	if err := s.open(tag[end:]); err != nil || tag[len(tag)-1] != '/' {
		return err
	}
	return s.close()
}

func (s *scanner) open(attributes []byte) error {
	s.element.attributes, s.element.text, s.element.start = attributes, nil, true
	s.depth, s.text = s.depth+1, s.text[:0]
	return s.handOver()
}

func (s *scanner) close() error {
	s.element.attributes, s.element.text, s.element.start = nil, s.text, false
	s.depth, s.text = s.depth-1, s.text[:0]
	return s.handOver()
}

// handOver passes the element on. Of alternative contents only the fallback counts, since the choices need extensions
// (ECMA-376, part 3).
func (s *scanner) handOver() error {
	if s.element.is("Choice") {
		s.choices += 2*words.OneIf(s.element.start) - 1
	} else if s.choices == 0 {
		return s.visit(&s.element)
	}
	return nil
}

// start reads the first bytes, and turns a part in UTF-16 into UTF-8.
func (s *scanner) start() error {
	if err := s.fill(); err != nil || !charset.IsUTF16(s.rest) {
		return err
	}
	more, err := io.ReadAll(s.source)
	if err != nil {
		return err
	}
	text, _, err := charset.Unicode(append(s.rest, more...))
	s.source, s.rest = strings.NewReader(text), nil
	return err
}

// walk streams the elements of a part to visit, ignoring namespaces.
func (b *Book) walk(part string, visit func(*element) error) error {
	file := b.parts[part]
	if file == nil {
		return errDamaged
	}
	content, err := file.Open()
	if err != nil {
		return errDamaged
	}
	defer func() { _ = content.Close() }()
	s := scanner{source: content, visit: visit}
	defer func() { b.unpacked += s.read }()
	if s.start() != nil {
		return errDamaged
	}
	for !s.ended {
		if err := s.step(); err != nil {
			return err
		}
		if err := b.meter.Step(b.unpacked+s.read, b.size); err != nil {
			return err
		}
	}
	return nil
}
