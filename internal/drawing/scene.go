package drawing

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/wedpipe/wedpipe/graph"
	"github.com/wedpipe/wedpipe/internal/drawing/internal/layout"
	"github.com/wedpipe/wedpipe/internal/text"
)

// Sizes on the page, in pixels.
const (
	radius       = 14
	squareCorner = 3
	margin       = 14
	labelSize    = 13
	weightSize   = 11
	captionSize  = 13
	lineHeight   = 18
	captionWidth = 400 // the least
)

// A scene is a picture with every choice made. The formats only write it down.
type scene struct {
	size    r2.Vec
	title   string
	nodes   []node
	links   []link // the heavy ones last, and those of one pen together
	caption []phrase
}

type node struct {
	vertex     graph.Vertex // in the whole graph
	role       role
	at         r2.Vec
	reach      float64 // how much wider than a circle it is on each side
	label, tip string
	weight     string // empty if the graph has none
	weightAt   r2.Vec
	fill, text ink
	outline    pen
}

func (n *node) corner() float64 {
	if n.role == roleCode {
		return squareCorner
	}
	return radius
}

func (n *node) half() r2.Vec { return r2.Vec{X: radius + n.reach, Y: radius} }

// A link joins two nodes.
type link struct {
	graph.Edge
	pen pen
}

// bend returns the control point of a link's curve. An edge of the square is
// bowed, or it would hide behind the two edges that it spans.
func (s *scene) bend(l link) r2.Vec {
	a, b := s.nodes[l.U].at, s.nodes[l.V].at
	middle := r2.Scale(0.5, r2.Add(a, b))
	if l.pen != squareEdge {
		return middle
	}
	aside := r2.Scale(4*radius, r2.Unit(r2.Vec{X: a.Y - b.Y, Y: b.X - a.X}))
	room := func(offset r2.Vec) float64 {
		apex, least := r2.Add(middle, r2.Scale(0.5, offset)), math.Inf(1)
		for _, n := range s.nodes {
			least = min(least, r2.Norm(r2.Sub(n.at, apex)))
		}
		return least
	}
	if other := r2.Scale(-1, aside); room(other) > room(aside)+1 {
		aside = other
	}
	return r2.Add(middle, aside)
}

// A phrase is a line of text, and the place of its middle.
type phrase struct {
	text string
	at   r2.Vec
}

// compose makes the scene. spell rewrites the characters that the format cannot show.
func (p *Picture) compose(ctx context.Context, spell func(string) string) (*scene, error) {
	part, err := p.excerpt()
	if err != nil {
		return nil, err
	}
	s := &scene{title: spellable(cmp.Or(p.Title, "A graph"))}
	spacing := layout.Spacing{Radius: radius, Gap: 14, Edge: 64}
	for i, v := range part.whole {
		n := node{
			vertex: v, role: rolePlain, label: clip(spell(p.Labels.Of(v)), widestLabel), tip: spellable(p.Labels.Of(v)),
			fill: paleGrey, text: black, outline: pen{darkGrey, 1.2, part.Degree(graph.Vertex(i)) < p.Graph.Degree(v)},
		}
		n.reach = max(0, math.Ceil(widthOf(n.label, labelSize)/2)+2-radius)
		if n.reach > 0 {
			n.reach += 3
		}
		if p.Graph.Weights() != nil {
			n.weight = p.Scale.Format(p.Graph.Weight(v))
			n.tip += ", weight " + n.weight
			spacing.Gap = max(spacing.Gap, widthOf(n.weight, weightSize)+10)
		}
		s.nodes, spacing.Reach = append(s.nodes, n), append(spacing.Reach, n.reach)
	}
	if len(p.Code) > 0 {
		s.markCode(p, part)
	} else {
		s.markWitness(p, part)
	}
	slices.SortStableFunc(s.links, func(a, b link) int {
		return cmp.Or(cmp.Compare(a.pen.width, b.pen.width), cmp.Compare(a.pen.ink, b.pen.ink))
	})
	at, err := layout.Place(ctx, part.Graph, spacing)
	if err != nil {
		return nil, err
	}
	for i := range s.nodes {
		s.nodes[i].at = at[i]
	}
	s.placeWeights(part.Graph)
	s.frame(p.paragraphs(s), spell)
	return s, nil
}

func (p *Picture) paragraphs(s *scene) []string {
	paragraphs := slices.Clone(p.Caption)
	if key := s.key(); p.Key && key != nil {
		paragraphs = append(paragraphs, strings.Join(key, " "))
	}
	// A part must never pass for the whole, so this is said with or without a key.
	if len(s.nodes) < p.Graph.N() {
		paragraphs = append(paragraphs, fmt.Sprintf("Only %s of the %s vertices are drawn; one with a dashed outline has more neighbours.",
			humanize.Comma(int64(len(s.nodes))), humanize.Comma(int64(p.Graph.N()))))
	}
	return paragraphs
}

// placeWeights puts each weight into the widest angle between its vertex's edges.
func (s *scene) placeWeights(g *graph.Graph) {
	for v := range s.nodes {
		n := &s.nodes[v]
		var angles []float64
		for _, u := range g.Neighbors(graph.Vertex(v)) {
			angles = append(angles, math.Atan2(s.nodes[u].at.Y-n.at.Y, s.nodes[u].at.X-n.at.X))
		}
		slices.Sort(angles)
		widest, direction := 0.0, -math.Pi/2
		for i, angle := range angles {
			opening := 2*math.Pi - math.Mod(angle-angles[(i+1)%len(angles)]+2*math.Pi, 2*math.Pi)
			if opening > widest+0.01 {
				widest, direction = opening, angle+opening/2
			}
		}
		sin, cos := math.Sincos(direction)
		away := r2.Add(n.half(), r2.Vec{X: widthOf(n.weight, weightSize)/2 + 3, Y: weightSize/2 + 3})
		n.weightAt = r2.Scale(1/max(math.Abs(cos)/away.X, math.Abs(sin)/away.Y), r2.Vec{X: cos, Y: sin})
	}
}

// frame sizes the page, centres the graph on it, and sets the paragraphs below.
func (s *scene) frame(paragraphs []string, spell func(string) string) {
	var low, high r2.Vec
	cover := func(at, half r2.Vec) {
		low = r2.Vec{X: min(low.X, at.X-half.X), Y: min(low.Y, at.Y-half.Y)}
		high = r2.Vec{X: max(high.X, at.X+half.X), Y: max(high.Y, at.Y+half.Y)}
	}
	for _, n := range s.nodes {
		if cover(n.at, n.half()); n.weight != "" {
			cover(r2.Add(n.at, n.weightAt), r2.Vec{X: widthOf(n.weight, weightSize) / 2, Y: weightSize / 2})
		}
	}
	for _, l := range s.links {
		ends := r2.Add(s.nodes[l.U].at, s.nodes[l.V].at)
		cover(r2.Add(r2.Scale(0.25, ends), r2.Scale(0.5, s.bend(l))), r2.Vec{})
	}
	size := r2.Sub(high, low)
	width := size.X
	if len(paragraphs) > 0 {
		width, size.Y = max(width, captionWidth), size.Y+margin
	}
	s.size.X = math.Round(width + 2*margin)
	shift := r2.Sub(r2.Vec{X: (s.size.X - size.X) / 2, Y: margin}, low)
	for i := range s.nodes {
		s.nodes[i].at = r2.Add(s.nodes[i].at, shift)
	}
	for _, paragraph := range paragraphs {
		for _, line := range wrap(spell(text.Clip(paragraph, longestParagraph)), captionSize, width) {
			s.caption = append(s.caption, phrase{line, r2.Vec{X: s.size.X / 2, Y: margin + size.Y + lineHeight/2}})
			size.Y += lineHeight
		}
	}
	s.size.Y = math.Round(size.Y + 2*margin)
}

// linksByPen returns the links in runs that share a pen.
func (s *scene) linksByPen() (runs [][]link) {
	first := 0
	for i, l := range s.links {
		if i+1 == len(s.links) || s.links[i+1].pen != l.pen {
			runs, first = append(runs, s.links[first:i+1]), i+1
		}
	}
	return runs
}
