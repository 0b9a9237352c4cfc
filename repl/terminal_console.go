package repl

import (
	"bufio"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/chzyer/readline"
)

// A console is the terminal for as long as a prompt has it. Where lines are
// edited it stays raw while commands run too: what is typed ahead is then
// neither echoed into their output nor cut short, and Ctrl-C keeps its place
// among the other keys.
type console struct {
	keys       chan key
	interrupts chan os.Signal
	endings    chan os.Signal
	ahead      []key           // typed while a command ran
	cooked     *readline.State // nil unless the terminal is raw
}

// A stopped says that the prompt must end without asking: the terminal is gone,
// or the process was told to.
type stopped struct{ signal syscall.Signal }

func (s stopped) Error() string { return s.signal.String() }

// openConsole takes standard input for the rest of the process's life.
func openConsole(raw bool) *console {
	c := &console{keys: make(chan key), interrupts: make(chan os.Signal, 1), endings: make(chan os.Signal, 1)}
	signal.Notify(c.interrupts, os.Interrupt)
	signal.Notify(c.endings, syscall.SIGHUP, syscall.SIGTERM, syscall.SIGQUIT)
	var in io.Reader = os.Stdin
	if raw {
		c.makeRaw()
		in = readline.Stdin // on Windows, it turns console events into keys
	}
	go c.pump(bufio.NewReader(in), raw)
	return c
}

func (c *console) makeRaw() {
	if state, err := readline.MakeRaw(readline.GetStdin()); err == nil {
		c.cooked = state
		io.WriteString(os.Stdout, pasteOn)
	}
}

func (c *console) restore() {
	if c.cooked != nil {
		io.WriteString(os.Stdout, pasteOff)
		readline.Restore(readline.GetStdin(), c.cooked)
		c.cooked = nil
	}
}

func (c *console) close() {
	c.restore()
	signal.Stop(c.interrupts)
	signal.Stop(c.endings)
}

func (c *console) suspend() {
	if c.cooked != nil {
		c.restore()
		stopJob()
		c.makeRaw()
	}
}

func (c *console) pump(in *bufio.Reader, raw bool) {
	for {
		k, err := readKey(in)
		switch {
		case err == io.EOF && !raw && isTerminal(os.Stdin): // Ctrl-D, rather than a closed terminal
			c.keys <- key{code: readline.CharDelete}
		case err != nil:
			c.endings <- syscall.SIGHUP
			return
		case k.code != keyNone:
			c.keys <- k
		}
	}
}

// await returns a key newly pressed, or keyNone once done is closed.
func (c *console) await(done <-chan struct{}) (key, error) {
	select {
	case <-done:
		return key{code: keyNone}, nil
	case k := <-c.keys:
		return k, nil
	case <-c.interrupts:
		return key{code: readline.CharInterrupt}, nil
	case ending := <-c.endings:
		number, _ := ending.(syscall.Signal)
		return key{}, stopped{number}
	}
}

// next returns the next key, typed ahead or not.
func (c *console) next() (key, error) {
	if len(c.ahead) == 0 {
		return c.await(nil)
	}
	k := c.ahead[0]
	c.ahead = c.ahead[1:]
	return k, nil
}

// watch keeps what is typed for later until done is closed. On Ctrl-C it drops
// all that, and returns errInterrupt.
func (c *console) watch(done <-chan struct{}) error {
	for {
		k, err := c.await(done)
		switch {
		case err != nil || k.code == keyNone:
			return err
		case k.code == readline.CharInterrupt:
			c.ahead = nil
			return errInterrupt
		case k.code == readline.CharCtrlZ:
			c.suspend()
		default:
			c.ahead = append(c.ahead, k)
		}
	}
}
