package decode

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"mutau/repl/internal/reply"
)

func zipped(text string) string {
	var data bytes.Buffer
	w := gzip.NewWriter(&data)
	io.WriteString(w, text)
	w.Close()
	return data.String()
}

func streamed(r io.Reader, limit int64) (string, error) {
	text, err := stream(r, limit)
	if err != nil {
		return "", err
	}
	all, err := io.ReadAll(text)
	return string(all), err
}

// wantText checks every way of reading data.
func wantText(t *testing.T, data, want string) {
	t.Helper()
	check := func(way, got string, err error) {
		t.Helper()
		if err != nil || got != want {
			t.Errorf("%s of %.40q: got %.60q (%d bytes), %v; want %.60q (%d bytes)", way, data, got, len(got), err, want, len(want))
		}
	}
	got, err := Script([]byte(data))
	check("Script", got, err)
	got, err = streamed(strings.NewReader(data), MaxStream)
	check("Stream", got, err)
	got, err = streamed(iotest.OneByteReader(strings.NewReader(data)), MaxStream)
	check("Stream by the byte", got, err)
	got, err = streamed(strings.NewReader(zipped(data)), MaxStream)
	check("Stream with gzip", got, err)
}

func wantError(t *testing.T, err error, status reply.Status, words string) {
	t.Helper()
	failure, ok := errors.AsType[*reply.Error](err)
	if !ok || failure.Status != status || !strings.Contains(failure.Message, words) {
		t.Errorf("got %#v, want status %d and %q", err, status, words)
	}
}

func TestUnicodeEncodings(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":         unicode.UTF8,
		"UTF-8, mark":   unicode.UTF8BOM,
		"UTF-16LE":      unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":      unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE mark": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		t.Run(name, func(t *testing.T) {
			for _, text := range []string{"", "0", "μX.τ.X\n", strings.Repeat("goal 𝜇X.τ.X = a # 证明\n", 3000)} {
				for _, ending := range []string{"", ctrlZ} {
					data, err := e.NewEncoder().String(text + ending)
					if err != nil {
						t.Fatal(err)
					}
					wantText(t, data, text)
				}
			}
		})
	}
}

func TestWindows1252(t *testing.T) {
	late := strings.Repeat("(0,\"a\",1)\n", 20000)
	for _, text := range []string{"µX.a.X # café", "é", "“groß”.0", late + "“é”" + late, strings.Repeat("€", 9000)} {
		data, err := charmap.Windows1252.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		wantText(t, data, text)
	}
}

func TestStrayBytesLeaveUTF8Alone(t *testing.T) {
	wantText(t, "μX.a # d\xe9j\xe0", "μX.a # déjà")
	wantText(t, byteOrderMark+"é \xe9 \xe9", "é é é")
}

func TestScriptLineEnds(t *testing.T) {
	if got, err := Script([]byte("a\r\nb\rc\n\r\nd\r\n\x1a")); got != "a\nb\nc\n\nd\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestBinaryFiles(t *testing.T) {
	noise := make([]byte, 5000)
	rand.NewChaCha8([32]byte{}).Read(noise)
	for data, words := range map[string]string{
		"%PDF-1.5\n":                                   "PDF",
		"PK\x03\x04\x14\x00":                           "docx",
		`{\rtf1\ansi goal a = a}`:                      "Rich Text",
		zipped(zipped("a")):                            "gzip",
		string(noise):                                  "binary",
		strings.Repeat("\x00", 100):                    "binary",
		strings.ReplaceAll(string(noise), "\x00", "a"): "binary",
	} {
		_, err := Script([]byte(data))
		wantError(t, err, reply.Usage, words)
		_, err = Stream(strings.NewReader(data))
		wantError(t, err, reply.Usage, words)
	}
	_, err := Script([]byte(strings.Repeat("qed\r", 2000) + "\x00"))
	wantError(t, err, reply.Usage, "line 2001")
}

func TestDamagedGzip(t *testing.T) {
	data := zipped(strings.Repeat("(0,a,1)\n", 50000))
	for _, size := range []int{2, 5, 12, len(data) / 2, len(data) - 1} {
		_, err := streamed(strings.NewReader(data[:size]), MaxStream)
		wantError(t, err, reply.Usage, "cut short")
	}
	_, err := streamed(strings.NewReader(data[:len(data)-8]+"12345678"), MaxStream)
	wantError(t, err, reply.Usage, "damaged")
}

func TestReadErrorsPassThrough(t *testing.T) {
	broken := errors.New("broken disk")
	for _, start := range []string{"", "d", strings.Repeat("a", 100000), zipped("des")[:12]} {
		_, err := streamed(io.MultiReader(strings.NewReader(start), iotest.ErrReader(broken)), MaxStream)
		if err != broken {
			t.Errorf("after %.10q: got %v", start, err)
		}
	}
}

func TestLimits(t *testing.T) {
	data := bytes.Repeat([]byte("a"), MaxScript+1)
	_, err := Script(data)
	wantError(t, err, reply.Limit, "16 MiB")
	if _, err := Script(data[:MaxScript]); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	small := zipped(string(data[:10000]))
	_, err = streamed(strings.NewReader(small), 9999)
	wantError(t, err, reply.Limit, "1 GiB")
	if _, err := streamed(strings.NewReader(small), 10000); err != nil {
		t.Errorf("at the limit: %v", err)
	}
}

func BenchmarkStreamASCII(b *testing.B) {
	data := strings.Repeat("(1024,\"send(d1)\",2048)\n", 1<<19)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		text, err := Stream(strings.NewReader(data))
		if err != nil {
			b.Fatal(err)
		}
		io.Copy(io.Discard, text)
	}
}
