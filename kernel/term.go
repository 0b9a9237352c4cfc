package kernel

// A Term is a process expression. == compares binder names too; see [Same].
type Term struct{ node *node }

// A Var is a free variable with its number of arguments.
type Var struct{ variable *symbol }

// An Action is τ, a visible action, or ?a, which stands for either.
type Action struct{ action *symbol }

// A Kind is the outermost form of a term.
type Kind uint8

// The forms of a term.
const (
	KindInvalid Kind = iota // the zero Term
	KindNil                 // 0
	KindVar                 // X, or E[F, G]
	KindBound               // a bound variable
	KindPrefix              // a.E
	KindSum                 // E + F
	KindMu                  // μX.E
	KindName                // a name made by Define
	kindArgs                // an argument and the arguments after it; never a Term
)

// Action returns the action so spelt; "tau" is the silent one.
func (s Store) Action(text string) Action {
	if text == "tau" {
		return Action{s.store.symbol(spelling{text: text, role: silentAction})}
	}
	return Action{s.store.symbol(spelling{text: text, role: visibleAction})}
}

// AnyAction returns the action variable ?text.
func (s Store) AnyAction(text string) Action {
	return Action{s.store.symbol(spelling{text: text, role: anyAction})}
}

// Var returns the variable with that name and number of arguments.
func (s Store) Var(name string, arity int) Var {
	if arity < 0 {
		return Var{}
	}
	return Var{s.store.symbol(spelling{text: name, arity: arity, role: variable})}
}

// Nil returns 0.
func (s Store) Nil() Term { return Term{s.store.node(node{kind: KindNil})} }

// Bound returns the variable of the μ that lies index binders further out.
func (s Store) Bound(index int) Term {
	if index < 0 || index > MaxHeight {
		return Term{}
	}
	return Term{s.store.node(node{kind: KindBound, loose: uint32(index) + 1})}
}

// Term returns v[args].
func (v Var) Term(args ...Term) Term {
	if v.variable == nil || len(args) != v.variable.arity {
		return Term{}
	}
	s := v.variable.store
	var list *node
	for i := len(args) - 1; i >= 0; i-- {
		arg := args[i].node
		if !s.owns(arg) {
			return Term{}
		}
		if list = s.node(node{kind: kindArgs, left: arg, right: list}); list == nil {
			return Term{}
		}
	}
	return Term{s.node(node{kind: KindVar, symbol: v.variable, left: list})}
}

// Prefix returns a.E.
func Prefix(a Action, e Term) Term {
	if !orZero(a.action).store.owns(e.node) {
		return Term{}
	}
	return Term{e.node.store.node(node{kind: KindPrefix, symbol: a.action, left: e.node})}
}

// Sum returns E + F.
func Sum(e, f Term) Term {
	if !orZero(e.node).store.owns(f.node) {
		return Term{}
	}
	return Term{e.node.store.node(node{kind: KindSum, left: e.node, right: f.node})}
}

// Mu returns μX.E, where X is Bound(0) in E. The name may be empty.
func Mu(name string, e Term) Term {
	s := e.Store().store
	made := node{kind: KindMu, left: e.node}
	if name != "" {
		made.symbol = s.symbol(spelling{text: name, role: binder})
	}
	return Term{s.node(made)}
}

// Same reports, in constant time, whether E and F are one term up to the names
// of bound variables.
func Same(e, f Term) bool { return e.node != nil && e.Nameless() == f.Nameless() }

// Store returns the store that made t.
func (t Term) Store() Store { return Store{orZero(t.node).store} }

// Kind returns the outermost form of t.
func (t Term) Kind() Kind { return orZero(t.node).kind }

// ID numbers the terms of a store from 1, each after its subterms.
func (t Term) ID() int { return int(orZero(t.node).id) }

// Nameless returns t without binder names: == on the results is [Same].
func (t Term) Nameless() Term { return Term{orZero(t.node).class} }

// Loose returns how many binders t needs around it; Bound(i) needs i+1.
func (t Term) Loose() int { return int(orZero(t.node).loose) }

// Closed reports whether t has no variable of any sort and no loose index.
func (t Term) Closed() bool { return t.node != nil && t.node.vars == 0 && t.node.loose == 0 }

// MayMention is false only if v does not occur in t. It takes constant time.
func (t Term) MayMention(v Var) bool { return orZero(t.node).vars&v.variable.bit() != 0 }

// Name returns the spelling of a variable, a defined name or a binder.
func (t Term) Name() string { return orZero(orZero(t.node).symbol).text }

// Body returns E of a.E or μX.E.
func (t Term) Body() Term {
	if t.Kind() != KindPrefix && t.Kind() != KindMu {
		return Term{}
	}
	return Term{t.node.left}
}

// Operands returns E and F of E + F.
func (t Term) Operands() (e, f Term) { return Term{t.as(KindSum).left}, Term{t.as(KindSum).right} }

// Action returns a of a.E.
func (t Term) Action() Action { return Action{t.as(KindPrefix).symbol} }

// Var returns the variable and arguments of X or E[F, G].
func (t Term) Var() (v Var, args []Term) {
	return Var{t.as(KindVar).symbol}, t.as(KindVar).left.arguments()
}

// as returns the node of t, or one with no parts if t is of another kind.
func (t Term) as(kind Kind) *node {
	if t.Kind() != kind {
		return &node{}
	}
	return t.node
}

func (n *node) arguments() (args []Term) {
	for ; n != nil; n = n.right {
		args = append(args, Term{n.left})
	}
	return args
}

// Name returns the spelling of v.
func (v Var) Name() string { return orZero(v.variable).text }

// Arity returns how many arguments v takes.
func (v Var) Arity() int { return orZero(v.variable).arity }

// Name returns the spelling of a, without the ? of a variable.
func (a Action) Name() string { return orZero(a.action).text }

// IsTau reports whether a is τ itself.
func (a Action) IsTau() bool { return orZero(a.action).role == silentAction }

// IsVariable reports whether a stands for any action.
func (a Action) IsVariable() bool { return orZero(a.action).role == anyAction }
