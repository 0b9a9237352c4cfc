// Mutau-verify rechecks a certificate written by mutau, and prints what it proves.
//
// It follows docs/certificates.md, uses the standard library alone, and has no code in common with the kernel.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
)

// version is set for a release, with -ldflags "-X main.version=...".
var version string

const help = `mutau-verify rechecks a certificate written by mutau, and prints what it proves.

Usage:
  mutau-verify CERT                           check CERT; - is standard input
  mutau-verify CERT A.aut B.aut [--tau=a,b]   also confirm that it is about these two files

Flags, before or after the arguments:
  --tau NAMES   the actions that mutau compare was told to hide
  --version     print the version
  --help        print this text

Examples:
  mutau prove 'a.tau.b = a.b' --cert t1.cert
  mutau-verify t1.cert

  mutau compare protocol.aut buffer.aut --tau=i --cert protocol.cert
  mutau-verify protocol.cert protocol.aut buffer.aut --tau=i

Exit status:
  0  the certificate is valid
  1  it is cut, altered or malformed, or is not about the two files
  2  wrong usage, or a file that cannot be read
  3  past a limit; docs/certificates.md lists them
`

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	out := bufio.NewWriter(stdout)
	stopped := catch(func() {
		command(args, stdin, out)
		if err := out.Flush(); err != nil {
			fail(usage, "mutau-verify: %v", err)
		}
	})
	if stopped != nil {
		fmt.Fprintln(stderr, stopped.cause)
		return stopped.status
	}
	return valid
}

func command(args []string, stdin io.Reader, out io.Writer) {
	const seeHelp = "\nRun mutau-verify --help for examples."
	var files, hidden []string
	flags := flag.NewFlagSet("mutau-verify", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	showVersion := flags.Bool("version", false, "")
	flags.Func("tau", "", func(names string) error {
		hidden = append(hidden, strings.FieldsFunc(names, func(r rune) bool { return r == ',' })...)
		return nil
	})
	for len(args) > 0 {
		err := flags.Parse(args)
		if errors.Is(err, flag.ErrHelp) {
			fmt.Fprint(out, help)
			return
		}
		if err != nil {
			fail(usage, "mutau-verify: %v"+seeHelp, err)
		}
		if args = flags.Args(); len(args) > 0 {
			files, args = append(files, args[0]), args[1:]
		}
	}
	switch {
	case *showVersion:
		fmt.Fprintln(out, "mutau-verify version", buildVersion())
	case len(files) != 1 && len(files) != 3:
		fail(usage, "mutau-verify: give a certificate, alone or followed by two .aut files"+seeHelp)
	case len(files) == 1 && hidden != nil:
		fail(usage, "mutau-verify: --tau needs the two .aut files"+seeHelp)
	default:
		verify(files[0], files[1:], hidden, stdin, out)
	}
}

// verify prints nothing unless every check passes.
func verify(certificate string, auts, hidden []string, stdin io.Reader, out io.Writer) {
	var systems []*system
	for _, file := range auts {
		systems = append(systems, readSystem(file, hidden))
	}
	if certificate == "-" {
		certificate = "<stdin>"
	} else {
		f := open(certificate)
		defer f.Close()
		stdin = f
	}
	c := newChecker()
	if stopped := catch(func() { c.check(stdin) }); stopped != nil {
		if c.rule != "" {
			stopped.cause = c.rule + ": " + stopped.cause
		}
		fail(stopped.status, "%s:%d: %s", certificate, c.line(), stopped.cause)
	}
	confirmation := ""
	if systems != nil {
		if stopped := catch(func() { confirmation = c.about(systems[0], systems[1]) }); stopped != nil {
			fail(stopped.status, "%s: %s", certificate, stopped.cause)
		}
	}
	p := newPrinter(c)
	for _, r := range c.results {
		p.report(out, r)
	}
	fmt.Fprint(out, confirmation)
}

func open(file string) *os.File {
	f, err := os.Open(file)
	if err != nil {
		fail(usage, "mutau-verify: %v", err)
	}
	return f
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}
