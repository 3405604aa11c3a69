package text

import (
	"fmt"
	"strings"

	"github.com/kballard/go-shellquote"
)

// Command returns a line that a user can paste into a shell to get these words.
// It is inert: a word that would act on a terminal is written as $'...'.
func Command(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = shellquote.Join(word); strings.HasPrefix(quoted[i], "#") {
			quoted[i] = `\` + quoted[i] // or it would start a comment
		}
		if Inert(word) == word {
			continue
		}
		var escaped strings.Builder
		for _, c := range []byte(word) {
			if c < ' ' || c > '~' || c == '\'' || c == '\\' {
				fmt.Fprintf(&escaped, `\%03o`, c)
			} else {
				escaped.WriteByte(c)
			}
		}
		quoted[i] = "$'" + escaped.String() + "'"
	}
	return strings.Join(quoted, " ")
}
