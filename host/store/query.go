package store

import (
	"context"
	"database/sql"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// A RowSink receives the result of a query as it is computed.
type RowSink interface {
	Columns(names []string) error
	// Row is given values of SQLite's types: nil, int64, float64, string or
	// []byte. It must not keep the slice.
	Row(values []any) error
}

// Query runs a user's SQL, which can change neither this nor any other file. The
// parameter :dataset is bound to dataset, or to NULL if that is empty.
func (r *Reader) Query(ctx context.Context, query, dataset string, sink RowSink) error {
	conn, err := r.db.Conn(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	// A read-only connection could still write with ATTACH or VACUUM INTO.
	if _, err := sqlite.Limit(conn, sqlite3.SQLITE_LIMIT_ATTACHED, 0); err != nil {
		return err
	}
	rows, err := conn.QueryContext(ctx, query, sql.Named("dataset", nullIfEmpty(dataset)))
	if err != nil {
		return r.advise(query, err)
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
	if err := rows.Err(); err != nil {
		return r.advise(query, err)
	}
	return nil
}

var (
	driverWrapping = regexp.MustCompile(`^SQL logic error: | \(\d+\)$`)
	sqlWord        = regexp.MustCompile(`\w+`)
)

// advise words a query's error, and names what the user may have meant.
func (r *Reader) advise(query string, err error) error {
	message := driverWrapping.ReplaceAllString(err.Error(), "")
	if codeOf(err)&0xff == sqlite3.SQLITE_READONLY || strings.Contains(message, "too many attached") {
		return fmt.Errorf("a query may only read this one database (%s)", message)
	}
	wrongColumn := strings.HasPrefix(message, "no such column")
	if !wrongColumn && !strings.HasPrefix(message, "no such table") {
		return fmt.Errorf("SQL: %s", message)
	}
	var relations []struct{ Name, Type, Columns string }
	if err := r.db.Select(&relations, `SELECT s.name, s.type, (SELECT group_concat(name, ', ') FROM pragma_table_info(s.name)) AS columns
		FROM sqlite_schema s WHERE type IN ('view', 'table') ORDER BY type DESC, rowid`); err != nil {
		return fmt.Errorf("SQL: %s", message)
	}
	words := sqlWord.FindAllString(strings.ToLower(query), -1)
	var views, hints []string
	for _, relation := range relations {
		if relation.Type == "view" {
			views = append(views, relation.Name)
		}
		if wrongColumn && slices.Contains(words, relation.Name) && (relation.Type == "view" || len(hints) == 0) {
			hints = append(hints, relation.Name+" has the columns "+relation.Columns)
		}
	}
	if len(hints) == 0 {
		hints = []string{"The views are " + strings.Join(views, ", ")}
	}
	return fmt.Errorf("SQL: %s\n%s", message, strings.Join(hints, "\n"))
}
