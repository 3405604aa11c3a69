package pattern

import (
	"context"
	"math"

	"github.com/wedpipe/wedpipe/graph"
)

// maxMatrixOrder keeps an adjacency matrix within 32 MB.
const maxMatrixOrder = 1 << 14

// A largeSearch looks in a graph of any order. A short walk along adjacency
// lists finds the pattern in most graphs that have it. Failing that, it cuts
// the graph down to pieces that would have to hold a copy, and searches those
// exhaustively: as bit matrices if they fit, and by walking if not.
type largeSearch struct {
	placed [MaxOrder]graph.Vertex

	meter   meter
	walk    walk
	thinner thinner
	dense   denseSearch

	vertices, queue []graph.Vertex
	unreached       []bool
}

func (s *largeSearch) run(ctx context.Context, g *graph.Graph, p *Pattern) verdict {
	s.meter = meter{ctx: ctx}
	s.walk.start(&s.meter, g, p, &s.placed)
	if !g.Small() { // a small graph has had its short search
		if result := s.walk.probe(); result != undecided {
			return result
		}
	}
	return s.exhaust(g, p, maxMatrixOrder)
}

func (s *largeSearch) exhaust(g *graph.Graph, p *Pattern, matrixOrder int) verdict {
	s.vertices = firstVertices(s.vertices, g.N())
	s.vertices = s.thinner.thin(&s.meter, g, s.vertices, needsOf(p.plan, p.squared))
	s.walk.excludeAll()
	search := func(piece []graph.Vertex) verdict {
		switch {
		case len(piece) < p.plan.order:
			return absent
		case len(piece) <= matrixOrder:
			return s.dense.run(&s.meter, g, piece, p, &s.placed)
		}
		return s.walk.within(piece, math.MaxInt64)
	}
	if !p.plan.connected {
		return search(s.vertices)
	}
	// A connected pattern lies in one component, in G and in G² alike.
	s.unreached = zeroed(s.unreached, g.N())
	for _, v := range s.vertices {
		s.unreached[v] = true
	}
	for _, v := range s.vertices {
		if s.unreached[v] {
			if result := search(s.component(g, v)); result != absent {
				return result
			}
		}
		if !s.meter.spend(1) {
			return undecided
		}
	}
	return absent
}

func (s *largeSearch) component(g *graph.Graph, root graph.Vertex) []graph.Vertex {
	s.queue, s.unreached[root] = append(s.queue[:0], root), false
	for i := 0; i < len(s.queue) && s.meter.spend(g.Degree(s.queue[i])); i++ {
		for _, u := range g.Neighbors(s.queue[i]) {
			if s.unreached[u] {
				s.queue, s.unreached[u] = append(s.queue, u), false
			}
		}
	}
	return s.queue
}

// firstVertices lists 0 to n-1 in the memory of reuse.
func firstVertices(reuse []graph.Vertex, n int) []graph.Vertex {
	list := zeroed(reuse, n)
	for v := range list {
		list[v] = graph.Vertex(v)
	}
	return list
}
