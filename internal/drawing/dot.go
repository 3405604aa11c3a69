package drawing

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/wedpipe/wedpipe/internal/text"
)

const (
	pointsPerInch = 72
	// longestTooltip keeps a string within what Graphviz's scanner holds.
	longestTooltip = 2000
)

// dotEscaper undoes the two things that Graphviz reads into a quoted label:
// backslash sequences and HTML entities.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotString(s string) string { return `"` + dotEscaper.Replace(text.Clip(s, longestTooltip)) + `"` }

// writeDOT names each node by its vertex's number. `neato -n` keeps the
// positions, and Graphviz's other programs find their own.
func writeDOT(out *bufio.Writer, s *scene) error {
	const font = `fontname="Helvetica"`
	caption := make([]string, len(s.caption))
	for i, line := range s.caption {
		caption[i] = dotEscaper.Replace(line.text)
	}
	fmt.Fprintln(out, "graph {")
	fmt.Fprintf(out, "  graph [label=\"%s\", tooltip=%s, %s, fontsize=%d, outputorder=edgesfirst];\n",
		strings.Join(caption, `\n`), dotString(s.title), font, captionSize)
	fmt.Fprintf(out, "  node [%s, fontsize=%d, height=%.2f, margin=0];\n", font, labelSize, 2.0*radius/pointsPerInch)
	for _, n := range s.nodes {
		shape, style, weight := "ellipse", "filled", ""
		if n.role == roleCode {
			shape = "box"
		}
		if n.outline.dashed {
			style += ",dashed"
		}
		if n.weight != "" {
			weight = ", xlabel=" + dotString(n.weight)
		}
		fmt.Fprintf(out, `  %d [label=%s%s, tooltip=%s, class="%s", shape=%s, style="%s", fillcolor="%v", fontcolor="%v", color="%v", penwidth=%v, width=%.2f, pos="%v,%v"];`+"\n",
			n.vertex, dotString(n.label), weight, dotString(n.tip), n.role, shape, style, n.fill, n.text, n.outline.ink, short(n.outline.width),
			2*n.half().X/pointsPerInch, short(n.at.X), short(s.size.Y-n.at.Y))
	}
	for _, l := range s.links {
		style := ""
		if l.pen.dashed {
			style = ", style=dashed"
		}
		fmt.Fprintf(out, "  %d -- %d [color=\"%v\", penwidth=%v%s];\n", s.nodes[l.U].vertex, s.nodes[l.V].vertex, l.pen.ink, short(l.pen.width), style)
	}
	_, err := fmt.Fprintln(out, "}")
	return err
}
