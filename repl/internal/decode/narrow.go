package decode

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

const (
	byteOrderMark = "\ufeff"
	ctrlZ         = "\x1a" // ends files from DOS tools
)

// narrow decodes what may be UTF-8, Windows-1252, or UTF-8 with a few bytes of
// Windows-1252 pasted in. It drops a leading byte-order mark and a final Ctrl-Z.
type narrow struct {
	begun   bool // a byte-order mark can no longer come
	settled bool // the text has shown which of the two it is
	legacy  bool // every byte is Windows-1252, even where some would pass for UTF-8
}

func (d *narrow) Reset() { *d = narrow{} }

func (d *narrow) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	end := len(bytes.TrimSuffix(src, []byte(ctrlZ)))
	if !atEOF {
		end = wholeRunes(src[:end])
	}
	if !d.begun && end > 0 {
		d.begun = true
		if bytes.HasPrefix(src, []byte(byteOrderMark)) {
			nSrc, d.settled = len(byteOrderMark), true
		}
	}
	text := src[nSrc:end]
	valid := utf8.Valid(text)
	if !valid && !d.settled {
		d.settled, d.legacy = true, isLegacy(text)
	}
	if valid && !d.legacy {
		if len(text) > len(dst) {
			text = text[:wholeRunes(text[:len(dst)])]
		}
		nDst = copy(dst, text)
		nSrc += nDst
	}
	for nSrc < end {
		r, size := utf8.DecodeRune(src[nSrc:end])
		if d.legacy || size == 1 {
			r, size = charmap.Windows1252.DecodeByte(src[nSrc]), 1
		}
		if nDst+utf8.RuneLen(r) > len(dst) {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += utf8.EncodeRune(dst[nDst:], r)
		nSrc += size
	}
	if !atEOF && end < len(src) {
		return nDst, nSrc, transform.ErrShortSrc
	}
	return nDst, len(src), nil
}

// wholeRunes returns the length of text without a last character that is cut short.
func wholeRunes(text []byte) int {
	for i := len(text) - 1; i >= 0 && i > len(text)-utf8.UTFMax; i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}

// isLegacy reports whether text that is not UTF-8 is Windows-1252 throughout.
// There ß” happens to be well-formed UTF-8; nothing happens to spell μ or τ.
func isLegacy(text []byte) bool {
	stray, wellFormed := 0, 0
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case r == 'μ' || r == 'τ':
			return false
		case size > 1:
			wellFormed++
		case r == utf8.RuneError:
			stray++
		}
		text = text[size:]
	}
	return stray >= wellFormed
}
