package export_test

import (
	"bufio"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

// A browser is headless Chromium, driven by the DevTools protocol over a pair of pipes.
type browser struct {
	commands *os.File
	replies  *bufio.Reader
	session  string
	id       int
	events   []message
}

type message struct {
	ID             int
	Method         string
	Params, Result json.RawMessage
	Error          json.RawMessage
}

type object = map[string]any

func startBrowser(t *testing.T) *browser {
	names := []string{"chromium", "chromium-browser", "google-chrome"}
	found := slices.IndexFunc(names, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if found < 0 || runtime.GOOS == "windows" {
		t.Skip("Chromium is not installed, or cannot be given pipes")
	}
	// Not t.TempDir, which fails the test if a child of Chromium is still writing there.
	profile, err := os.MkdirTemp("", "chromium")
	check(t, err)
	chromium := exec.Command(names[found], "--headless", "--remote-debugging-pipe", "--user-data-dir="+profile, "--disable-gpu",
		"--no-first-run", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync")
	if os.Geteuid() == 0 {
		chromium.Args = append(chromium.Args, "--no-sandbox") // it will not start as root otherwise
	}
	theirInput, commands, err := os.Pipe()
	check(t, err)
	replies, theirOutput, err := os.Pipe()
	check(t, err)
	chromium.ExtraFiles = []*os.File{theirInput, theirOutput}
	check(t, chromium.Start())
	theirInput.Close()
	theirOutput.Close()
	hung := time.AfterFunc(3*time.Minute, func() { chromium.Process.Kill() })
	t.Cleanup(func() {
		commands.Close() // which ends it
		chromium.Wait()
		hung.Stop()
		replies.Close()
		os.RemoveAll(profile)
	})

	b := &browser{commands: commands, replies: bufio.NewReader(replies)}
	var ids struct{ TargetID, SessionID string }
	check(t, json.Unmarshal(b.call(t, "Target.createTarget", object{"url": "about:blank"}), &ids))
	check(t, json.Unmarshal(b.call(t, "Target.attachToTarget", object{"targetId": ids.TargetID, "flatten": true}), &ids))
	b.session = ids.SessionID
	for _, domain := range []string{"Page", "Runtime", "Network", "Log"} {
		b.call(t, domain+".enable", object{})
	}
	return b
}

func (b *browser) receive(t *testing.T) (m message) {
	t.Helper()
	text, err := b.replies.ReadBytes(0)
	check(t, err)
	check(t, json.Unmarshal(text[:len(text)-1], &m))
	if m.Method != "" {
		b.events = append(b.events, m)
	}
	return m
}

func (b *browser) call(t *testing.T, method string, params object) json.RawMessage {
	t.Helper()
	b.id++
	command := object{"id": b.id, "method": method, "params": params}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	text, err := json.Marshal(command)
	check(t, err)
	_, err = b.commands.Write(append(text, 0))
	check(t, err)
	for {
		if m := b.receive(t); m.ID == b.id && m.Error != nil {
			t.Fatalf("%s: %s", method, m.Error)
		} else if m.ID == b.id {
			return m.Result
		}
	}
}

// seen returns the events of a kind since the page was opened.
func (b *browser) seen(method string) (params []string) {
	for _, event := range b.events {
		if event.Method == method {
			params = append(params, string(event.Params))
		}
	}
	return params
}

// open shows a page in a window of that width. The test fails if the page then throws, complains or asks for another file.
func (b *browser) open(t *testing.T, page string, width int) {
	t.Helper()
	b.call(t, "Emulation.setDeviceMetricsOverride", object{"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false})
	address := url.URL{Scheme: "file", Path: temporary(t, "page.html", page)}
	b.events = nil
	b.call(t, "Page.navigate", object{"url": address.String()})
	for b.seen("Page.loadEventFired") == nil {
		b.receive(t)
	}
	t.Cleanup(func() {
		requests := slices.DeleteFunc(b.seen("Network.requestWillBeSent"), func(r string) bool { return strings.Contains(r, `"type":"Document"`) })
		for _, trouble := range slices.Concat(b.seen("Runtime.exceptionThrown"), b.seen("Log.entryAdded"), requests) {
			t.Error(trouble)
		}
	})
}

// press sends keys as a keyboard does.
func (b *browser) press(t *testing.T, keys ...string) {
	t.Helper()
	for _, key := range keys {
		for _, kind := range []string{"rawKeyDown", "keyUp"} {
			b.call(t, "Input.dispatchKeyEvent", object{"type": kind, "key": key})
		}
	}
}

// value evaluates JavaScript in the page, to a string.
func (b *browser) value(t *testing.T, expression string) string {
	t.Helper()
	var answer struct {
		Result           struct{ Value string }
		ExceptionDetails json.RawMessage
	}
	check(t, json.Unmarshal(b.call(t, "Runtime.evaluate", object{"expression": "String(" + expression + ")"}), &answer))
	if answer.ExceptionDetails != nil {
		t.Fatalf("%s: %s", expression, answer.ExceptionDetails)
	}
	return answer.Result.Value
}

// shown returns the texts of the visible elements that match a selector, with | between.
func (b *browser) shown(t *testing.T, selector string) string {
	t.Helper()
	return b.value(t, "[...document.querySelectorAll(`"+selector+"`)].filter(e => e.checkVisibility()).map(e => e.textContent).join('|')")
}

func (b *browser) want(t *testing.T, selector, want string) {
	t.Helper()
	if got := b.shown(t, selector); got != want {
		t.Errorf("%s shows %q, want %q", selector, got, want)
	}
}
