package drawing

import (
	"bufio"
	"fmt"
	"html"
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"
)

// A short is a length that prints with at most one decimal place.
type short float64

func (x short) String() string {
	return strconv.FormatFloat(math.Round(float64(x)*10)/10+0, 'f', -1, 64)
}

func writeSVG(out *bufio.Writer, s *scene) error {
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]v" height="%[2]v" viewBox="0 0 %[1]v %[2]v" role="img"`+
		` font-family="Helvetica, Arial, sans-serif" font-size="%[3]d" text-anchor="middle">`+"\n", short(s.size.X), short(s.size.Y), labelSize)
	fmt.Fprintf(out, "<title>%s</title>\n", html.EscapeString(s.title))
	fmt.Fprintf(out, `<rect width="%v" height="%v" rx="6" fill="%v"/>`+"\n", short(s.size.X), short(s.size.Y), white)
	for _, links := range s.linksByPen() {
		fmt.Fprintf(out, `<g class="edges" fill="none" %s>`+"\n", svgPen(links[0].pen))
		for _, l := range links {
			a, b := s.nodes[l.U].at, s.nodes[l.V].at
			if bend := s.bend(l); l.pen == squareEdge {
				fmt.Fprintf(out, `<path d="M%v %vQ%v %v %v %v"/>`+"\n", short(a.X), short(a.Y), short(bend.X), short(bend.Y), short(b.X), short(b.Y))
			} else {
				fmt.Fprintf(out, `<line x1="%v" y1="%v" x2="%v" y2="%v"/>`+"\n", short(a.X), short(a.Y), short(b.X), short(b.Y))
			}
		}
		fmt.Fprintln(out, "</g>")
	}
	for _, n := range s.nodes {
		writeSVGNode(out, &n)
	}
	for _, line := range s.caption {
		writeSVGText(out, line, captionSize, black)
		fmt.Fprintln(out)
	}
	_, err := fmt.Fprintln(out, "</svg>")
	return err
}

func writeSVGNode(out *bufio.Writer, n *node) {
	fmt.Fprintf(out, `<g class="%s"><title>%s</title>`, n.role, html.EscapeString(n.tip))
	if half := n.half(); n.reach == 0 && n.corner() == radius {
		fmt.Fprintf(out, `<circle cx="%v" cy="%v" r="%d"`, short(n.at.X), short(n.at.Y), radius)
	} else {
		fmt.Fprintf(out, `<rect x="%v" y="%v" width="%v" height="%v" rx="%v"`,
			short(n.at.X-half.X), short(n.at.Y-half.Y), short(2*half.X), short(2*half.Y), short(n.corner()))
	}
	fmt.Fprintf(out, ` fill="%v" %s/>`, n.fill, svgPen(n.outline))
	writeSVGText(out, phrase{n.label, n.at}, labelSize, n.text)
	if n.weight != "" {
		writeSVGText(out, phrase{n.weight, r2.Add(n.at, n.weightAt)}, weightSize, darkGrey)
	}
	fmt.Fprintln(out, "</g>")
}

func writeSVGText(out *bufio.Writer, p phrase, size float64, fill ink) {
	fmt.Fprintf(out, `<text x="%v" y="%v" fill="%v"`, short(p.at.X), short(p.at.Y+baseline*size), fill)
	if size != labelSize {
		fmt.Fprintf(out, ` font-size="%v"`, short(size))
	}
	fmt.Fprintf(out, ">%s</text>", html.EscapeString(p.text))
}

func svgPen(p pen) string {
	attributes := fmt.Sprintf(`stroke="%v" stroke-width="%v"`, p.ink, short(p.width))
	if p.dashed {
		attributes += fmt.Sprintf(` stroke-dasharray="%d %d"`, dash, dashGap)
	}
	return attributes
}
