package graph

import (
	"context"
	"iter"
	"math/bits"
)

// maxHeldOrder is the largest set whose part of G² is held as bit rows. It is a
// variable so that tests can reach the other case with graphs of a modest size.
var maxHeldOrder = 8192

// A squareSearch searches induced subgraphs of the square of a large graph.
//
// Within a set, G² is a union of cliques: for each vertex w, the members in N[w].
// They take no more room than G, and a row of G² is the union of the cliques of a
// vertex and its neighbours. The rows of a set are computed on demand, unless it
// is small enough to hold them. Held rows serve all of its subsets too.
type squareSearch struct {
	g       *Graph
	columns sequence // the set that cliques and rows describe
	words   int      // per row

	centres sequence // of the cliques, in the same order
	cliques []clique
	members []uint32 // of the small cliques, as columns
	bitRows []uint64 // of the large cliques

	held   Set      // the set whose rows matrix holds, if any
	matrix []uint64 // or else room for one row

	unreached []uint64 // by column
	left      int      // the number of unreached columns
	order     []Vertex // breadth-first, one component after the other
	ends      []uint32 // of each component in order
}

type clique struct {
	start, size uint32 // start is in members, or counts rows of bitRows
	unreached   uint32 // how many of its members are, while no rows are held
}

// run fills order and ends for G²[s] or its complement.
func (q *squareSearch) run(ctx context.Context, g *Graph, s Set, complement bool) error {
	q.g, q.order, q.ends, q.left = g, q.order[:0], q.ends[:0], s.Len()
	if !q.holds(s) {
		q.findCliques(s)
		if err := q.holdRows(ctx, s); err != nil {
			return err
		}
	}
	q.unreached = zeroed(q.unreached, q.words)
	for _, v := range s.members() {
		setBit(q.unreached, q.column(v))
	}
	for _, seed := range s.members() {
		next := len(q.order)
		if !q.reach(q.column(seed)) {
			continue
		}
		for ; next < len(q.order) && q.left > 0; next++ {
			if err := ctx.Err(); err != nil {
				return err
			}
			q.expand(q.order[next], complement)
		}
		q.ends = append(q.ends, uint32(len(q.order)))
	}
	return nil
}

// holds reports whether s lies within the held set. Sets of one Square are
// nested or disjoint.
func (q *squareSearch) holds(s Set) bool {
	return s.Len() <= q.held.Len() && q.held.Has(s.First())
}

func (q *squareSearch) column(v Vertex) uint32 { return q.columns.place[v] - 1 }

func setBit(row []uint64, column uint32) { row[column/64] |= 1 << (column % 64) }

// cliquesOf yields the cliques that hold v.
func (q *squareSearch) cliquesOf(v Vertex) iter.Seq[*clique] {
	return func(yield func(*clique) bool) {
		neighbors := q.g.Neighbors(v)
		for i, w := 0, v; yield(&q.cliques[q.centres.place[w]-1]) && i < len(neighbors); i++ {
			w = neighbors[i]
		}
	}
}

// isLarge reports whether c takes less room as a bit row than as a list.
func (q *squareSearch) isLarge(c *clique) bool { return int(c.size) > 2*q.words }

func (q *squareSearch) bitRow(c *clique) []uint64 { return q.bitRows[int(c.start)*q.words:][:q.words] }

// findCliques describes s, in time and memory proportional to its degrees.
func (q *squareSearch) findCliques(s Set) {
	q.held, q.words, q.cliques = Set{}, (s.Len()+63)/64, q.cliques[:0]
	q.columns.reset(q.g.n)
	q.centres.reset(q.g.n)
	count := func(w Vertex) {
		if !q.centres.has(w) {
			q.centres.push(w)
			q.cliques = append(q.cliques, clique{})
		}
		q.cliques[q.centres.place[w]-1].size++
	}
	for _, v := range s.members() {
		q.columns.push(v)
		count(v)
		for _, w := range q.g.Neighbors(v) {
			count(w)
		}
	}
	var listed, rows uint32
	for i := range q.cliques {
		if c := &q.cliques[i]; q.isLarge(c) {
			c.start, rows = rows, rows+1
		} else {
			c.start, listed = listed, listed+c.size
		}
	}
	q.members, q.bitRows = zeroed(q.members, int(listed)), zeroed(q.bitRows, int(rows)*q.words)
	for column, v := range q.columns.list {
		for c := range q.cliquesOf(v) {
			if q.isLarge(c) {
				setBit(q.bitRow(c), uint32(column))
			} else {
				q.members[c.start+c.unreached] = uint32(column)
			}
			c.unreached++
		}
	}
}

// holdRows computes every row of s, if there are few enough.
func (q *squareSearch) holdRows(ctx context.Context, s Set) error {
	if s.Len() > maxHeldOrder {
		q.matrix = zeroed(q.matrix, q.words)
		return nil
	}
	q.matrix = zeroed(q.matrix, s.Len()*q.words)
	for column, v := range q.columns.list {
		if err := ctx.Err(); err != nil {
			return err
		}
		row := q.matrix[column*q.words:][:q.words]
		if !q.seesAllUnreached(v) {
			q.addRow(row, v)
			continue
		}
		for i := range row {
			row[i] = ^uint64(0)
		}
	}
	q.held = s
	return nil
}

// seesAllUnreached reports whether one clique of v holds every unreached vertex.
func (q *squareSearch) seesAllUnreached(v Vertex) bool {
	for c := range q.cliquesOf(v) {
		if int(c.unreached) == q.left {
			return true
		}
	}
	return false
}

// addRow sets in row at least the unreached neighbours of v, and no non-neighbour.
func (q *squareSearch) addRow(row []uint64, v Vertex) {
	for c := range q.cliquesOf(v) {
		switch {
		case c.unreached == 0:
		case q.isLarge(c):
			for i, word := range q.bitRow(c) {
				row[i] |= word
			}
		default:
			for _, column := range q.members[c.start:][:c.size] {
				setBit(row, column)
			}
		}
	}
}

// expand reaches the unreached neighbours, or non-neighbours, of v.
func (q *squareSearch) expand(v Vertex, complement bool) {
	switch {
	case !q.held.Empty():
		q.reachRow(q.matrix[int(q.column(v))*q.words:][:q.words], flipMask(complement))
	case !complement:
		// Each clique is read once, so the whole search is linear.
		for c := range q.cliquesOf(v) {
			q.reachClique(c)
		}
	case !q.seesAllUnreached(v):
		clear(q.matrix)
		q.addRow(q.matrix, v)
		q.reachRow(q.matrix, flipMask(true))
	}
}

func (q *squareSearch) reachClique(c *clique) {
	switch {
	case c.unreached == 0:
	case q.isLarge(c):
		q.reachRow(q.bitRow(c), 0)
	default:
		for _, column := range q.members[c.start:][:c.size] {
			q.reach(column)
		}
	}
}

func (q *squareSearch) reachRow(row []uint64, flip uint64) {
	for i, word := range row {
		for found := q.unreached[i] & (word ^ flip); found != 0; found &= found - 1 {
			q.reach(uint32(i*64 + bits.TrailingZeros64(found)))
		}
	}
}

// reach queues the vertex of a column, and reports whether it is new.
func (q *squareSearch) reach(column uint32) bool {
	word, mask := &q.unreached[column/64], uint64(1)<<(column%64)
	if *word&mask == 0 {
		return false
	}
	*word &^= mask
	q.left--
	v := q.columns.list[column]
	q.order = append(q.order, v)
	if q.held.Empty() {
		for c := range q.cliquesOf(v) {
			c.unreached--
		}
	}
	return true
}
