package hml

import (
	"context"
	"slices"

	"mutau/tactics/internal/group"
	"mutau/tactics/lts"
)

// Holds reports whether f is true of state p. It looks at a part of f only in
// the states where that part can matter. If that is still too much work, the
// error is an *lts.LimitError.
func (f Formula) Holds(ctx context.Context, s *lts.System, p lts.State) (bool, error) {
	if err := s.Validate(p); err != nil {
		return false, err
	}
	e := newEvaluator(ctx, s)
	if err := e.solve(f.nodes, f.root, p); err != nil {
		return false, err
	}
	return e.holds(f.root, p), nil
}

// A meter bounds the work on one system, and watches for cancellation.
type meter struct {
	ctx                 context.Context
	steps, limit, check int
}

func newMeter(ctx context.Context, s *lts.System) meter {
	const baseSteps, stepsPerItem = 30_000_000, 50
	return meter{ctx: ctx, limit: baseSteps + stepsPerItem*(s.States+len(s.Moves))}
}

func (m *meter) err() error {
	const stepsPerPoll = 1 << 12
	if m.steps > m.limit {
		return &lts.LimitError{What: "steps in finding or evaluating a formula", Limit: m.limit}
	}
	if m.steps < m.check {
		return nil
	}
	m.check = m.steps + stepsPerPoll
	return m.ctx.Err()
}

// An evaluator remembers the value of nodes in the states of one system. The
// nodes that it is given may grow in number between calls.
type evaluator struct {
	meter
	labels   map[string]lts.Label
	moves    group.Groups[lts.Move]
	exposed  map[lts.Exposure]bool
	pages    map[pageKey]page
	position []int32 // scratch: one more than a state's place in some list, or 0
}

// A page holds the values of one node in 64 consecutive states.
type (
	pageKey struct{ node, number int32 }
	page    struct{ known, value uint64 }
)

func locate(r ref, p lts.State) (pageKey, uint64) {
	return pageKey{int32(r.index()), int32(p / 64)}, 1 << (uint(p) % 64)
}

func newEvaluator(ctx context.Context, s *lts.System) *evaluator {
	e := &evaluator{
		meter:    newMeter(ctx, s),
		labels:   make(map[string]lts.Label, len(s.Labels)),
		moves:    group.By(s.States, s.Moves, func(m lts.Move) int32 { return int32(m.From) }),
		exposed:  map[lts.Exposure]bool{},
		pages:    map[pageKey]page{},
		position: make([]int32, s.States),
	}
	for l, text := range slices.Backward(s.Labels) {
		e.labels[text] = lts.Label(l)
	}
	for _, x := range s.Exposures {
		e.exposed[x] = true
	}
	return e
}

func (e *evaluator) known(r ref, p lts.State) bool {
	key, bit := locate(r, p)
	return r.index() == 0 || e.pages[key].known&bit != 0
}

// holds is meaningful once r is known in p.
func (e *evaluator) holds(r ref, p lts.State) bool {
	key, bit := locate(r, p)
	return (r.index() == 0 || e.pages[key].value&bit != 0) != r.negated()
}

func (e *evaluator) record(r ref, p lts.State, value bool) {
	const stepsPerPage = 4 // so that the limit on steps bounds memory too
	key, bit := locate(r, p)
	page := e.pages[key]
	if page.known == 0 {
		e.steps += stepsPerPage
	}
	page.known |= bit
	if value {
		page.value |= bit
	}
	e.pages[key] = page
}

// A query asks for the value of a node in some states. It is answered in three
// visits: two that ask for its operands, and one that combines them.
type query struct {
	node   ref // not negated
	visits int8
	states []lts.State
}

// solve makes r known in the given states.
func (e *evaluator) solve(nodes []node, r ref, states ...lts.State) error {
	stack := e.ask(nil, nodes, r, states)
	for len(stack) > 0 {
		if err := e.err(); err != nil {
			return err
		}
		q := &stack[len(stack)-1]
		n := nodes[q.node.index()]
		switch q.visits++; q.visits {
		case 1:
			stack = e.ask(stack, nodes, n.left, q.states)
		case 2:
			stack = e.ask(stack, nodes, n.right, e.rightStates(n, q.states))
		default:
			e.combine(q.node, n, q.states)
			stack = stack[:len(stack)-1]
		}
	}
	return nil
}

// ask pushes a query for r in those of states where it is not known. For an
// until or a Δ it takes in the states that silent moves lead to.
func (e *evaluator) ask(stack []query, nodes []node, r ref, states []lts.State) []query {
	if r.index() == 0 {
		return stack
	}
	var wanted []lts.State
	want := func(p lts.State) {
		if e.position[p] == 0 && !e.known(r, p) {
			wanted = append(wanted, p)
			e.position[p] = int32(len(wanted))
		}
	}
	e.steps += len(states)
	for _, p := range states {
		want(p)
	}
	for i := 0; i < len(wanted) && nodes[r.index()].followsTaus(); i++ {
		for _, m := range e.moves.Of(int32(wanted[i])) {
			if m.Label == lts.Tau {
				want(m.To)
			}
		}
	}
	for _, p := range wanted {
		e.position[p] = 0
		e.steps += 1 + len(e.moves.Of(int32(p)))
	}
	if len(wanted) == 0 {
		return stack
	}
	return append(stack, query{node: refTo(r.index()), states: wanted})
}

// rightStates returns where the right operand of n matters, given its left.
func (e *evaluator) rightStates(n node, states []lts.State) []lts.State {
	var needed []lts.State
	for _, p := range states {
		if n.right != yes && e.holds(n.left, p) {
			needed = e.successors(needed, n, p)
		}
	}
	return needed
}

// successors appends the states in which n, from p, looks at its right operand.
func (e *evaluator) successors(states []lts.State, n node, p lts.State) []lts.State {
	if n.op == opAnd || n.op == opUntilStep && n.name == silent {
		states = append(states, p)
	}
	if label, ok := e.labels[n.name]; ok && (n.op == opStep || n.op == opUntilStep) {
		for _, m := range e.moves.Of(int32(p)) {
			if m.Label == label {
				states = append(states, m.To)
			}
		}
	}
	return states
}

// combine records r, whose node is n, in states where its operands are known.
func (e *evaluator) combine(r ref, n node, states []lts.State) {
	values := make([]bool, len(states))
	var next []lts.State
	for i, p := range states {
		switch {
		case !e.holds(n.left, p):
		case n.op == opDiverges:
			values[i] = true
		case n.op == opExposes || n.op == opUntilExposes:
			values[i] = e.exposed[lts.Exposure{State: p, Variable: n.name}]
		default:
			next = e.successors(next[:0], n, p)
			values[i] = slices.ContainsFunc(next, func(q lts.State) bool { return e.holds(n.right, q) })
		}
	}
	if n.followsTaus() {
		e.propagate(r, n, states, values)
	}
	for i, p := range states {
		e.record(r, p, values[i])
	}
}

// propagate carries values backwards along silent moves from states where the
// left operand holds: truth for an until, and falsehood for a Δ.
func (e *evaluator) propagate(r ref, n node, states []lts.State, values []bool) {
	type link struct{ from, to int32 } // places in states
	for i, p := range states {
		e.position[p] = int32(i + 1)
	}
	var links []link
	support := make([]int32, len(states)) // silent moves to where r is, or may be, true
	for i, p := range states {
		for _, m := range e.moves.Of(int32(p)) {
			switch {
			case m.Label != lts.Tau || !e.holds(n.left, p):
			case e.position[m.To] > 0:
				links = append(links, link{int32(i), e.position[m.To] - 1})
				support[i]++
			case e.holds(r, m.To):
				values[i] = true
				support[i]++
			}
		}
	}
	spreads := n.op != opDiverges
	var queue []int32
	for i, p := range states {
		e.position[p] = 0
		if !spreads && support[i] == 0 {
			values[i] = false
		}
		if values[i] == spreads && len(links) > 0 {
			queue = append(queue, int32(i))
		}
	}
	if len(queue) == 0 {
		return
	}
	into := group.By(len(states), links, func(l link) int32 { return l.to })
	for k := 0; k < len(queue); k++ {
		for _, l := range into.Of(queue[k]) {
			if support[l.from]--; values[l.from] != spreads && (spreads || support[l.from] == 0) {
				values[l.from] = spreads
				queue = append(queue, l.from)
			}
		}
	}
}
