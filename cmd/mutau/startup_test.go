package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkStartUp is the whole process, with the library replayed and no command run.
func BenchmarkStartUp(b *testing.B) {
	for b.Loop() {
		if output, err := exec.Command(filepath.Join(installed, "mutau")).CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, output)
		}
	}
}

// BenchmarkGrade marks 200 submissions of the course's lesson on D3-D6, which has ten exercises and the longest proofs.
func BenchmarkGrade(b *testing.B) {
	const sheet, submissions, exercises = "../../library/course/08-derived-laws.mutau", 200, 10
	solutions, err := os.ReadFile(sheet)
	folder := b.TempDir()
	for i := 0; i < submissions && err == nil; i++ {
		err = os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".mutau")), solutions, 0o666)
	}
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		marks, err := exec.Command(filepath.Join(installed, "mutau"), "grade", "--csv", sheet, folder).Output()
		if err != nil || bytes.Count(marks, []byte(",proved,")) != submissions*exercises {
			b.Fatal(err, strings.SplitN(string(marks), "\n", 3))
		}
	}
}
