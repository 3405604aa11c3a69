package family_test

import (
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/wedpipe/wedpipe/graph/family"
)

func TestReadFormula(t *testing.T) {
	const clean = "c two clauses\np cnf 4 2\n1 2 3 0\n2 4 0\n"
	want := family.Formula{Variables: 4, Clauses: [][]int{{1, 2, 3}, {2, 4}}}
	for name, text := range map[string]string{
		"clean":            clean,
		"no last line end": strings.TrimSpace(clean),
		"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"capitals":         strings.ToUpper(clean),
		"byte-order mark":  "\ufeff" + clean,
		"UTF-16":           "\xff\xfe" + strings.Join(strings.Split(clean, ""), "\x00") + "\x00",
		"code page":        "c Brandst\xe4dt\n" + clean,
		"free layout":      "\n p  cnf\t4 2 \n1 2\nc inside\n\n3 0 2 4 0",
		"SATLIB's ending":  clean + "%\n0\n\n",
	} {
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			if got, err := family.ReadFormula(r, "f.cnf"); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%s: got %v, %v", name, got, err)
			}
		}
	}
}

func TestReadFormulaErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "f.cnf:1: expected the header",
		"c\n1 2 3 0\n":                     `f.cnf:2: expected the header "p cnf VARIABLES CLAUSES", and found "1 2 3 0"`,
		"p edge 3 1\n":                     "f.cnf:1: expected the header",
		"p cnf -3 1\n":                     "f.cnf:1: expected the header",
		"p cnf 20000000 1\n":               "f.cnf:1: the graph would have more than 50000000 vertices",
		"p cnf 3 99999999999999999999999":  "f.cnf:1: the formula's graph would have more than",
		"p cnf 3 1\r\n\r\n1 -2 3 0\r\n":    "f.cnf:3: clause 1 has the negated literal -2",
		"p cnf 3 2\r1 2 3 0\r1 2 4 0\r":    "f.cnf:3: clause 2 has variable 4, and the variables are 1 to 3",
		"p cnf 3 1\n1 2 1 0\n":             "f.cnf:2: clause 1 has variable 1 twice",
		"p cnf 6 2\n1 2 3\n4 5 6\n":        "f.cnf:3: clause 1 has more than three variables",
		"p cnf 3 1\n0\n":                   "f.cnf:2: clause 1 is empty",
		"p cnf 3 1\n1 2 x 0\n":             `f.cnf:2: expected a variable's number or 0, and found "x"`,
		"p cnf 3 1\n1 2 3":                 "f.cnf:2: clause 1 does not end with 0",
		"p cnf 3 2\n1 2 3 0\n":             "f.cnf:2: the formula ends after 1 of the 2 clauses",
		"p cnf 3 1\n1 2 3 0\n1 2 0\n":      "f.cnf:3: there are more clauses than the 1",
		"p cnf 3 1\n1 2 3 0\np cnf 3 1\n ": `f.cnf:3: expected a variable's number or 0, and found "p"`,
	} {
		if _, err := family.ReadFormula(strings.NewReader(text), "f.cnf"); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
	failing := io.MultiReader(strings.NewReader("p cnf 3 1\n1 2 3 0\n"), iotest.ErrReader(io.ErrUnexpectedEOF))
	if _, err := family.ReadFormula(failing, "f.cnf"); err == nil {
		t.Error("a failed read went unnoticed")
	}
}

var fan = family.Formula{Variables: 4, Clauses: [][]int{{1, 2}, {1, 2, 3}, {1, 3}}}

func TestReadOrder(t *testing.T) {
	got, err := family.ReadOrder(strings.NewReader("# clockwise\n3 : 3, 2\n1: 2 1 3\n"), "f.order", fan)
	if want := [][]int{{2, 1, 3}, nil, {3, 2}, nil}; err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	for text, want := range map[string]string{
		"2: 1 2\n":           "f.order:1: the file ends with no line for variable 1",
		"1 2 1 3\n":          "f.order:1: expected a variable, a colon and its clauses",
		"5: 1\n":             "f.order:1: there is no variable 5",
		"1: 1 2 3\n1: 1 3 2": "f.order:2: variable 1 has a line already",
		"1: 1 two 3\n":       `f.order:1: expected a clause's number, and found "two"`,
		"\n2: 1 3\n":         "f.order:2: variable 2 is not in clause 3",
		"1: 1 2 2\n":         "f.order:1: the order of variable 1 lists clause 2 twice",
		"1: 3 1\n":           "f.order:1: the order of variable 1 leaves out clause 2",
	} {
		if _, err := family.ReadOrder(strings.NewReader(text), "f.order", fan); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

// Whatever the readers accept, the reduction accepts too.
func FuzzReadFormula(f *testing.F) {
	f.Add("p cnf 4 3\n1 2 0\r\n1 2 3 0\n1 3 0\n%\n", "1: 2 1 3\r")
	f.Fuzz(func(t *testing.T, cnf, orderText string) {
		formula, err := family.ReadFormula(strings.NewReader(cnf), "f.cnf")
		if err != nil || formula.Variables > 1000 {
			return
		}
		order, _ := family.ReadOrder(strings.NewReader(orderText), "f.order", formula)
		reduce(t, formula, family.Reduction{Order: order})
	})
}
