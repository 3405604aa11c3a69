package store

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// A RowSink receives the results of a query as they are computed.
type RowSink interface {
	// Columns begins the result of a statement.
	Columns(names []string) error
	// Row is given values of SQLite's types: nil, int64, float64, string or
	// []byte. It must not keep the slice.
	Row(values []any) error
}

// ErrNoStatement is the error for SQL that holds only spaces and comments.
var ErrNoStatement = errors.New("the SQL holds no statement")

// Query runs the statements of a user's SQL in turn. They may make temporary
// tables and views, but can change neither this nor any other file. The
// parameter :dataset is bound to dataset, or to NULL if that is empty.
func (r *Reader) Query(ctx context.Context, script, dataset string, sink RowSink) error {
	if strings.ContainsRune(script, 0) {
		return errors.New("the SQL holds a zero byte, at which SQLite would stop reading it")
	}
	statements := splitStatements(script)
	if len(statements) == 0 {
		return ErrNoStatement
	}
	// With _dqs on, a misspelt "column" would quietly be taken for a string.
	db, err := connect(r.path, url.Values{"mode": {"ro"}, "_dqs": {"0"}, "_defensive": {"1"}})
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()
	conn, err := db.Conn(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	if err := confine(conn); err != nil {
		return err
	}
	for _, statement := range statements {
		if err := stream(ctx, conn, statement, dataset, sink); codeOf(err) != sqlite3.SQLITE_OK {
			return r.advise(statement, err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

// describingPragmas are those whose argument names a thing to describe. For any
// other pragma, an argument is a new setting.
var describingPragmas = []string{
	"foreign_key_check", "foreign_key_list", "index_info", "index_list", "index_xinfo",
	"integrity_check", "quick_check", "table_info", "table_list", "table_xinfo",
}

// confine forbids what a read-only connection could still do: write other files
// with ATTACH or VACUUM INTO, and change settings, such as the locking mode, that
// would get in a writer's way.
func confine(conn *sql.Conn) error {
	if _, err := sqlite.Limit(conn, sqlite3.SQLITE_LIMIT_ATTACHED, 0); err != nil {
		return err
	}
	authorize := func(action sqlite.AuthorizerActionCode, name, argument, _, _ string) sqlite.AuthorizerReturnCode {
		name = strings.ToLower(name)
		if action == sqlite.AuthPragma && (name == "wal_checkpoint" || argument != "" && !slices.Contains(describingPragmas, name)) {
			return sqlite.AuthorizerDeny
		}
		return sqlite.AuthorizerOK
	}
	return conn.Raw(func(driver any) error { return driver.(sqlite.AuthorizerRegisterer).RegisterAuthorizer(authorize) })
}

func stream(ctx context.Context, conn *sql.Conn, statement, dataset string, sink RowSink) error {
	rows, err := conn.QueryContext(ctx, statement, sql.Named("dataset", nullIfEmpty(dataset)))
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	names, err := rows.Columns()
	if err != nil || len(names) == 0 {
		return err
	}
	if err := sink.Columns(names); err != nil {
		return err
	}
	values, targets := make([]any, len(names)), make([]any, len(names))
	for i := range values {
		targets[i] = &values[i]
	}
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		if err := sink.Row(values); err != nil {
			return err
		}
	}
	return rows.Err()
}

// sqlTokens matches a comment, a quoted string or name, a word or parameter, or
// else one character. An unclosed comment or quotation runs to the end.
const sqlTokens = `(?s)--[^\n]*|/\*.*?(?:\*/|$)|'[^']*'?|"[^"]*"?|` + "`[^`]*`?" + `|\[[^\]]*\]?|:?\w+|\S`

func isComment(token string) bool {
	return strings.HasPrefix(token, "--") || strings.HasPrefix(token, "/*")
}

// splitStatements cuts a script at its semicolons, and drops what is empty. Given
// the whole script, the driver would return one of its results and hide the rest.
func splitStatements(script string) (statements []string) {
	start, end := -1, 0
	for _, span := range append(regexp.MustCompile(sqlTokens).FindAllStringIndex(script, -1), nil) {
		switch {
		case span == nil || script[span[0]] == ';':
			if start >= 0 {
				statements = append(statements, script[start:end])
			}
			start = -1
		case !isComment(script[span[0]:span[1]]):
			if end = span[1]; start < 0 {
				start = span[0]
			}
		}
	}
	return statements
}

// UsesDataset reports whether SQL has the parameter :dataset.
func UsesDataset(script string) bool {
	return slices.Contains(regexp.MustCompile(sqlTokens).FindAllString(script, -1), ":dataset")
}
