// Mutate weakens each check of a trusted package in turn, and reports the changes that its tests miss.
//
//	go run ./.ci/mutate kernel
//	go run ./.ci/mutate cmd/mutau-verify
//
// Run it at the top of the repository, on Linux. It works on a copy, one mutant at a time, and takes some minutes.
// A second argument keeps to the mutants whose description matches that regular expression.
// It fails unless the survivors are exactly those that survivors.txt explains.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 || len(os.Args) > 3 {
		log.Fatal("usage: go run ./.ci/mutate PACKAGE [REGEXP]")
	}
	if err := mutate(filepath.Clean(os.Args[1]), strings.Join(os.Args[2:], "")); err != nil {
		log.Fatal(err)
	}
}

func mutate(folder, pattern string) error {
	only, err := regexp.Compile(pattern)
	if err != nil {
		return err
	}
	listed, err := os.ReadFile(".ci/mutate/survivors.txt")
	if err != nil {
		return err
	}
	tree, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer os.RemoveAll(tree)
	mutants, err := build(tree, folder)
	if err != nil {
		return err
	}
	if out, err := test(filepath.Join(tree, folder), 0); err != nil {
		return fmt.Errorf("the tests fail with no mutant:\n%s", out)
	}
	var tried, survived, surprises int
	for i, m := range mutants {
		if !only.MatchString(m.change) {
			continue
		}
		tried++
		_, err := test(filepath.Join(tree, folder), i+1)
		if err == nil {
			survived++
		}
		if explained := slices.Contains(strings.Split(string(listed), "\n"), m.change); explained != (err == nil) {
			surprises++
			fmt.Printf("%s\t%s\t%s\n", map[bool]string{false: "survived", true: "listed, but killed"}[explained], m.place, m.change)
		}
	}
	fmt.Printf("%s: %d mutants, %d killed, %d survived\n", folder, tried, tried-survived, survived)
	if surprises > 0 {
		return fmt.Errorf("%d differ from survivors.txt", surprises)
	}
	return nil
}

// build copies the repository to tree, instruments the package there, and compiles its tests.
func build(tree, folder string) (mutants []mutant, err error) {
	if err := os.CopyFS(tree, os.DirFS(".")); err != nil {
		return nil, err
	}
	names, _ := filepath.Glob(filepath.Join(folder, "*.go"))
	overlay, packageName := []string{}, ""
	// The changed files go in an overlay, so that tests which read the package's source see the real one.
	put := func(name, source string) error {
		changed := filepath.Join(tree, "_"+filepath.Base(name))
		overlay = append(overlay, fmt.Sprintf("%q: %q", filepath.Join(tree, name), changed))
		return os.WriteFile(changed, []byte(source), 0o600)
	}
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		original, err := os.ReadFile(filepath.Join(tree, name))
		if err != nil {
			return nil, err
		}
		var source string
		if source, mutants, err = instrument(name, string(original), mutants); err != nil {
			return nil, err
		}
		if err := put(name, source); err != nil {
			return nil, err
		}
		packageName = regexp.MustCompile(`(?m)^package (\w+)`).FindStringSubmatch(source)[1]
	}
	if err := put(filepath.Join(folder, "mutants.go"), fmt.Sprintf(switches, packageName)); err != nil {
		return nil, err
	}
	overlayFile := filepath.Join(tree, "overlay.json")
	if err := os.WriteFile(overlayFile, []byte(`{"Replace": {`+strings.Join(overlay, ", ")+"}}"), 0o600); err != nil {
		return nil, err
	}
	compile := exec.Command("go", "test", "-c", "-trimpath", "-vet=off", "-overlay", overlayFile, "-o", "mutants.test")
	compile.Dir, compile.Stderr = filepath.Join(tree, folder), os.Stderr
	return mutants, compile.Run()
}

// test runs the tests with one mutant, or with none if id is 0: first the quick ones, which kill most. A mutant
// that loops or hoards memory meets a limit, which is on processor time so that a busy machine does not flatter the count.
func test(folder string, id int) ([]byte, error) {
	const script = `ulimit -d 1500000
		tests() { ulimit -t $1 && exec ./mutants.test -test.short=$2 -test.failfast -test.paniconexit0; }
		(tests 4 true) && (tests 30 false)`
	run := exec.Command("sh", "-c", script)
	run.Dir, run.Env = folder, append(os.Environ(), fmt.Sprint("MUTANT=", id), "GOMAXPROCS=1")
	return run.CombinedOutput()
}
