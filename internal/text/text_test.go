package text

import "testing"

func TestShapes(t *testing.T) {
	for _, c := range [][2]string{
		{Inert("Zoë <b>"), "Zoë <b>"},
		{Inert("a\x1b[2J\n\u009b\u202e\xff"), `a\x1b[2J\n\u009b\u202e\xff`},
		{InertLines("a\rb\nc"), "a\\rb\nc"},
		{InertJSON([]byte("\"\u009b\x7fé\"")), `"\u009b\u007fé"`},
		{Clip("ééé", 3), "é..."},
		{Command("rm", "a b", "x\n'\x1b"), `rm 'a b' $'x\012\047\033'`},
		{Command("#2"), `\#2`},
		{Ranges([]int64{0, 4, 5, 6, 9}), "0,4-6,9"},
		{Clip("abc", 3), "abc"},
		{Count(1, "graph"), "1 graph"},
		{Count(11117, "graph"), "11,117 graphs"},
		{Count(0, "witness"), "0 witnesses"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
