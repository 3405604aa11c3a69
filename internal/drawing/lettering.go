package drawing

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/wedpipe/wedpipe/internal/text"
)

const (
	widestLabel      = 170 // pixels; a tooltip has the rest
	longestParagraph = 600 // bytes
	// baseline is how far below the middle of a line its letters stand, in ems.
	baseline = 0.35
)

// spellable returns s with escapes for what acts on a terminal or is no XML.
func spellable(s string) string {
	return escaping(text.Inert(s), func(r rune) bool { return r == 0xfffe || r == 0xffff })
}

func escaping(s string, unfit func(rune) bool) string {
	var out strings.Builder
	for _, r := range s {
		switch {
		case !unfit(r):
			out.WriteRune(r)
		case r > 0xffff:
			fmt.Fprintf(&out, `\U%08x`, r)
		default:
			fmt.Fprintf(&out, `\u%04x`, r)
		}
	}
	return out.String()
}

// widthOf estimates the width of s, generously, since the font is the viewer's.
func widthOf(s string, size float64) float64 {
	ems := 0.0
	for letters := uniseg.NewGraphemes(s); letters.Next(); {
		switch first := letters.Runes()[0]; {
		case letters.Width() > 1 || strings.ContainsRune("mwMW@%…", first):
			ems++
		case strings.ContainsRune(" iljtfr.,:;'()[]", first):
			ems += 0.38
		case unicode.IsLower(first) || unicode.IsDigit(first):
			ems += 0.61
		default:
			ems += 0.76
		}
	}
	return ems * size
}

// cut splits s after as many letters as fit into width, and at least one.
func cut(s string, size, width float64) (head, rest string) {
	for letters := uniseg.NewGraphemes(s); letters.Next(); {
		from, _ := letters.Positions()
		if width -= widthOf(letters.Str(), size); width < 0 && from > 0 {
			return s[:from], s[from:]
		}
	}
	return s, ""
}

// clip shortens a label to about the given width, marking the cut.
func clip(label string, width float64) string {
	head, rest := cut(label, labelSize, width)
	if rest != "" {
		head += "…"
	}
	return head
}

// wrap breaks a paragraph into lines, at spaces where it can.
func wrap(paragraph string, size, width float64) (lines []string) {
	for paragraph != "" {
		line, rest := cut(paragraph, size, width)
		if space := strings.LastIndexByte(line, ' '); rest != "" && space > 0 {
			line, rest = line[:space], paragraph[space+1:]
		}
		lines, paragraph = append(lines, line), rest
	}
	return lines
}
