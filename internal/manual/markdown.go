package manual

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Help is plain text, so whatever Markdown would act on is escaped.
var escape = strings.NewReplacer(`\`, `\\`, `*`, `\*`, `_`, `\_`, `<`, `\<`, `[`, `\[`, `|`, `\|`, `#`, `\#`, `~`, `\~`, `&`, `\&`).Replace

// inline converts running text, in which backquotes already mark code.
func inline(help string) string {
	pieces := strings.Split(help, "`")
	if len(pieces)%2 == 0 {
		return strings.ReplaceAll(escape(help), "`", "\\`")
	}
	for i := 0; i < len(pieces); i += 2 {
		pieces[i] = escape(pieces[i])
	}
	return strings.Join(pieces, "`")
}

// description converts a command's help. Its indented lines keep their layout.
func description(command *cobra.Command) string {
	if command.Long == "" {
		return inline(command.Short) + ".\n\n"
	}
	var out strings.Builder
	for paragraph := range strings.SplitSeq(strings.TrimSpace(command.Long), "\n\n") {
		for lines := strings.Split(paragraph, "\n"); len(lines) > 0; {
			alike := 1
			for alike < len(lines) && indented(lines[alike]) == indented(lines[0]) {
				alike++
			}
			if run := strings.Join(lines[:alike], "\n"); indented(run) {
				out.WriteString(block("text", run))
			} else {
				out.WriteString(inline(run) + "\n\n")
			}
			lines = lines[alike:]
		}
	}
	return out.String()
}

func indented(line string) bool { return strings.HasPrefix(line, " ") || strings.HasPrefix(line, "\t") }

// block fences lines, less the two spaces by which help indents them.
func block(language, lines string) string {
	return "```" + language + strings.ReplaceAll("\n"+lines, "\n  ", "\n") + "\n```\n\n"
}

// An option is a flag as its reader sees it.
type option struct {
	spelling string // such as "-o, --output FILE"
	meaning  string // in Markdown
}

func optionsOf(flags *pflag.FlagSet) (options []option) {
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden || flag.Name == "help" {
			return
		}
		value, meaning := pflag.UnquoteUsage(flag)
		spelling := strings.TrimSpace("--" + flag.Name + " " + value)
		if flag.Shorthand != "" {
			spelling = "-" + flag.Shorthand + ", " + spelling
		}
		switch flag.DefValue {
		case "", "0", "0s", "false", "[]":
		default:
			meaning += " (default: " + flag.DefValue + ")"
		}
		options = append(options, option{spelling, inline(meaning)})
	})
	return options
}
