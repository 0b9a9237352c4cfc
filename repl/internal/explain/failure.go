package explain

import (
	"context"
	"errors"
	"strings"

	"mutau/repl/internal/reply"
	"mutau/tactics"
	"mutau/tactics/lts"
	"mutau/tactics/rewrite"
)

// Failure gives any error its words and its exit status.
func Failure(err error) *reply.Error {
	if known, ok := errors.AsType[*reply.Error](err); ok {
		return known
	}
	failure := &reply.Error{Status: reply.Refuted, Message: err.Error()}
	_, tooLarge := errors.AsType[*lts.LimitError](err)
	switch {
	case errors.Is(err, context.Canceled):
		failure.Message = "Cancelled. Nothing has changed."
	case errors.Is(err, context.DeadlineExceeded):
		failure.Status, failure.Message = reply.Limit, "stopped at the time limit"
	case errors.Is(err, tactics.ErrLimit):
		if failure.Status = reply.Limit; strings.Contains(failure.Message, "kernel steps") {
			failure.Advice = []string{"`--max-steps N` on the command line sets the limit."}
		}
	case errors.Is(err, rewrite.ErrTooWide):
		failure.Status, failure.Message = reply.Limit, "there are too many ways to try the law here"
		failure.Advice = []string{"Take a smaller step, go inside with `cong`, or use `rw LAW at PATH with ...`."}
	case errors.Is(err, tactics.ErrSchematic):
		failure.Advice = []string{"E[X] and ?a stand for many terms at once. A plain E is a free variable, and is fine."}
	case tooLarge:
		failure.Status = reply.Limit
	}
	return failure
}
