package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// readText returns the text of a file as UTF-8 with LF line ends, whatever it was saved as.
func readText(in io.Reader, most int) string {
	data, err := unzip(bufio.NewReader(in), most)
	if err != nil {
		fail(usage, "%v", err)
	}
	within(len(data), most, "bytes")
	text := strings.TrimPrefix(decode(data), "\ufeff")
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// unzip reads at most one byte more than the limit, undoing gzip if need be.
func unzip(in *bufio.Reader, most int) (data []byte, err error) {
	var plain io.Reader = in
	if magic, _ := in.Peek(2); string(magic) == "\x1f\x8b" {
		if plain, err = gzip.NewReader(in); err != nil {
			return nil, err
		}
	}
	return io.ReadAll(io.LimitReader(plain, int64(most)+1))
}

// decode tells UTF-16 by its byte order mark or, as the text starts in ASCII, by a zero byte.
func decode(data []byte) string {
	switch {
	case len(data) < 2:
		return string(data)
	case data[1] == 0 || string(data[:2]) == "\xff\xfe":
		return fromUTF16(data, binary.LittleEndian)
	case data[0] == 0 || string(data[:2]) == "\xfe\xff":
		return fromUTF16(data, binary.BigEndian)
	case utf8.Valid(data) || bytes.HasPrefix(data, []byte("\ufeff")):
		return string(data)
	}
	// Windows-1252 is Latin-1 but for these, from 0x80 on.
	high := []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")
	var text strings.Builder
	for _, b := range data {
		if b >= 0x80 && b < 0xa0 {
			text.WriteRune(high[b-0x80])
		} else {
			text.WriteRune(rune(b))
		}
	}
	return text.String()
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	text := utf16.Decode(units)
	// Reading what is broken as U+FFFD would make one action of two.
	need(len(data)%2 == 0 && slices.Equal(utf16.Encode(text), units), "the file is not well-formed UTF-16")
	return string(text)
}
