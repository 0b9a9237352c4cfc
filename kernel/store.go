package kernel

import (
	"math"
	"sync"
	"sync/atomic"
)

// MaxHeight bounds the nesting of a term, and with it the stack of every walk.
const MaxHeight = 1 << 18

// A Store makes terms, and makes each only once. It is safe for concurrent use.
type Store struct{ store *store }

type store struct {
	sync.Mutex // guards everything but steps
	capacity   uint32
	count      uint32 // terms and symbols so far
	overflows  int
	nodes      map[shape]*node
	symbols    map[spelling]*symbol
	exposures  map[place]Exposure
	steps      atomic.Uint64
}

// A shape identifies a node by the ids of its parts; id 0 is no part.
type shape struct{ kind, label, left, right uint32 }

type node struct {
	store       *store
	symbol      *symbol // the variable, action, name or binder name
	left, right *node
	class       *node  // this term without binder names
	vars        uint64 // the bits of its variables: 0 just when it has none
	id          uint32
	loose       uint32 // one more than its greatest loose index
	height      uint32
	size        uint16 // as a tree, saturating
	kind        Kind
}

type role uint8

const (
	silentAction role = iota
	visibleAction
	anyAction
	variable
	binder
	definedName
)

type spelling struct {
	text  string
	arity int
	role  role
}

type symbol struct {
	spelling
	id    uint32
	store *store
	body  *node // of a defined name
}

// NewStore returns a store with room for that many terms and symbols.
func NewStore(capacity int) Store {
	return Store{&store{
		capacity:  uint32(min(max(capacity, 0), math.MaxInt32)),
		nodes:     map[shape]*node{},
		symbols:   map[spelling]*symbol{},
		exposures: map[place]Exposure{},
	}}
}

// Usage reports how many terms and symbols the store holds, and how many it
// has refused for want of room or for their height.
func (s Store) Usage() (held, refused int) {
	if s.store == nil {
		return 0, 0
	}
	s.store.Lock()
	defer s.store.Unlock()
	return int(s.store.count), s.store.overflows
}

// nextID returns 0 when there is no room. The caller holds the lock.
func (s *store) nextID(height uint32) uint32 {
	if s.count >= s.capacity || height > MaxHeight {
		s.overflows++
		return 0
	}
	s.count++
	return s.count
}

// symbol returns the one symbol so spelt. A defined name is new each time: it
// is its definition, not its spelling.
func (s *store) symbol(spelt spelling) *symbol {
	if s == nil {
		return nil
	}
	s.Lock()
	defer s.Unlock()
	if known := s.symbols[spelt]; known != nil {
		return known
	}
	made := &symbol{spelling: spelt, id: s.nextID(0), store: s}
	if made.id == 0 {
		return nil
	}
	if spelt.role != definedName {
		s.symbols[spelt] = made
	}
	return made
}

// bit is the symbol's mark in node.vars. Variables share marks, so a mark can
// show that one is absent, never that it is present.
func (s *symbol) bit() uint64 {
	if s.role == variable || s.role == anyAction {
		return 1 << (s.id * 2654435761 >> 26)
	}
	return 0
}

// node returns the one node with the kind, symbol and children of n, and, for
// an index, its loose.
func (s *store) node(n node) *node {
	if s == nil {
		return nil
	}
	s.Lock()
	defer s.Unlock()
	return s.intern(n)
}

func (s *store) intern(n node) *node {
	key := shape{uint32(n.kind), n.loose, n.left.number(), n.right.number()}
	if n.symbol != nil {
		key.label = n.symbol.id
	}
	if known := s.nodes[key]; known != nil {
		return known
	}
	made := n.measured()
	made.store, made.class = s, made
	if bare := n.nameless(); bare != n {
		if made.class = s.intern(bare); made.class == nil {
			return nil
		}
	}
	if made.id = s.nextID(made.height); made.id == 0 {
		return nil
	}
	s.nodes[key] = made
	return made
}

func (n *node) number() uint32 {
	if n == nil {
		return 0
	}
	return n.id
}

// measured returns n with what it inherits from its parts.
func (n node) measured() *node {
	size := 1
	for _, child := range [...]*node{n.left, n.right} {
		if child != nil {
			n.vars |= child.vars
			n.loose = max(n.loose, child.loose)
			n.height = max(n.height, child.height+1)
			size += int(child.size)
		}
	}
	n.size = uint16(min(size, math.MaxUint16))
	if n.symbol != nil {
		n.vars |= n.symbol.bit()
	}
	if n.kind == KindMu && n.loose > 0 {
		n.loose--
	}
	return &n
}

func (n node) nameless() node {
	if n.kind == KindMu {
		n.symbol = nil
	}
	if n.left != nil {
		n.left = n.left.class
	}
	if n.right != nil {
		n.right = n.right.class
	}
	return n
}

// owns reports whether each node exists and was made here.
func (s *store) owns(nodes ...*node) bool {
	for _, n := range nodes {
		if n == nil || n.store != s {
			return false
		}
	}
	return true
}
