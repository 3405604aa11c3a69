// Package lex cuts DOT and GML into tokens, as the text streams past.
package lex

import (
	"errors"
	"strings"

	"github.com/wedpipe/wedpipe/graph/format/internal/text"
)

// A Kind is one of the constants below, or a punctuation character.
type Kind byte

// The kinds of token that are not single characters.
const (
	End    Kind = iota // of the text, or of what could be read of it
	Word               // a name or a number
	Quoted             // a string, without its delimiters
	Line               // "--"
	Arrow              // "->"
)

// ErrUnclosed marks a string or comment that lasts to the end of the text.
var ErrUnclosed = errors.New("a string or comment is never closed")

// A Lexer holds one token at a time.
type Lexer struct {
	Lines *text.Lines
	DOT   bool // backslashes escape, and <...> is a string

	Kind Kind
	Text []byte // valid until Advance
	Err  error

	rest []byte // of the current line
}

// IsText reports whether the token is a word or a string.
func (l *Lexer) IsText() bool { return l.Kind == Word || l.Kind == Quoted }

// IsWord reports whether the token is one of these lower-case words, in any case.
func (l *Lexer) IsWord(words ...string) bool { return l.Kind == Word && text.Is(l.Text, words...) }

// Advance moves to the next token.
func (l *Lexer) Advance() {
	l.Kind, l.Text = End, l.Text[:0]
	if !l.skipSpace() {
		return
	}
	switch c := l.rest[0]; {
	case c == '"':
		l.quoted()
	case c == '<' && l.DOT:
		l.markup()
	case l.at("--"):
		l.take(Line, 2)
	case l.at("->"):
		l.take(Arrow, 2)
	case l.inWord(c) || c == '-' && len(l.rest) > 1 && (l.rest[1]-'0' <= 9 || l.rest[1] == '.' || l.rest[1]|' ' == 'i'):
		n := 1
		for n < len(l.rest) && l.inWord(l.rest[n]) {
			n++
		}
		l.take(Word, n)
	default:
		l.take(Kind(c), 1)
	}
}

func (l *Lexer) inWord(c byte) bool {
	if !l.DOT {
		return c > ' ' && strings.IndexByte(`[]"`, c) < 0
	}
	return c-'0' <= 9 || c|' '-'a' < 26 || c == '_' || c == '.' || c >= 0x80
}

func (l *Lexer) at(prefix string) bool {
	return len(l.rest) >= len(prefix) && string(l.rest[:len(prefix)]) == prefix
}

func (l *Lexer) take(kind Kind, n int) {
	l.Kind, l.Text, l.rest = kind, append(l.Text, l.rest[:n]...), l.rest[n:]
}

func (l *Lexer) nextLine() (ok bool) {
	l.rest, ok = l.Lines.Next()
	return ok
}

func (l *Lexer) skipSpace() bool {
	for inComment := false; ; {
		switch {
		case len(l.rest) == 0, !inComment && (l.rest[0] == '#' || l.at("//")):
			if !l.nextLine() {
				if inComment {
					l.Err = ErrUnclosed
				}
				return false
			}
		case inComment && l.at("*/"), !inComment && l.at("/*"):
			l.rest, inComment = l.rest[2:], !inComment
		case inComment, l.rest[0] <= ' ':
			l.rest = l.rest[1:]
		default:
			return true
		}
	}
}

// inString consumes one character of a string, which may run over lines.
func (l *Lexer) inString() (c byte, ok bool) {
	if len(l.rest) > 0 {
		c, l.rest = l.rest[0], l.rest[1:]
		return c, true
	}
	if !l.nextLine() {
		l.Err = ErrUnclosed
	}
	return '\n', l.Err == nil
}

func (l *Lexer) quoted() {
	l.rest = l.rest[1:]
	for c, ok := l.inString(); ok; c, ok = l.inString() {
		switch {
		case c == '"':
			l.Kind = Quoted
			return
		case c == '\\' && l.DOT && len(text.Trim(l.rest)) == 0:
			l.nextLine()
		case c == '\\' && l.DOT && (l.at(`"`) || l.at(`\`)):
			l.take(End, 1)
		default:
			l.Text = append(l.Text, c)
		}
	}
}

func (l *Lexer) markup() {
	l.rest = l.rest[1:]
	depth := 1
	for c, ok := l.inString(); ok; c, ok = l.inString() {
		switch c {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				l.Kind = Quoted
				return
			}
		}
		l.Text = append(l.Text, c)
	}
}
