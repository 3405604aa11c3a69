package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"

	"github.com/jmoiron/sqlx"
)

// A session is the writer's one connection. It begins a transaction at the first
// statement after a commit, and prepares each statement once.
//
// Its statements take no context: a change that has begun is worth finishing.
type session struct {
	conn     *sqlx.Conn
	prepared map[string]*sqlx.Stmt
	inserter inserter
	begun    bool
}

func newSession(db *sqlx.DB) (*session, error) {
	conn, err := db.Connx(context.Background())
	if err != nil {
		return nil, err
	}
	return &session{conn: conn, prepared: map[string]*sqlx.Stmt{}, inserter: inserter{prepared: map[*string]driver.Stmt{}}}, nil
}

// script runs statements as they are, without beginning a transaction.
func (s *session) script(statements string) error {
	_, err := s.conn.ExecContext(context.Background(), statements)
	return err
}

func (s *session) begin() (err error) {
	if !s.begun {
		err = s.script("BEGIN IMMEDIATE")
		s.begun = err == nil
	}
	return err
}

func (s *session) statement(query string) (*sqlx.Stmt, error) {
	if err := s.begin(); err != nil {
		return nil, err
	}
	if s.prepared[query] == nil {
		prepared, err := s.conn.PreparexContext(context.Background(), query)
		if err != nil {
			return nil, err
		}
		s.prepared[query] = prepared
	}
	return s.prepared[query], nil
}

func (s *session) exec(query string, args ...any) error {
	statement, err := s.statement(query)
	if err == nil {
		_, err = statement.Exec(args...)
	}
	return err
}

// get reads the first row into dest, and reports whether there was one.
func (s *session) get(dest any, query string, args ...any) (bool, error) {
	statement, err := s.statement(query)
	if err != nil {
		return false, err
	}
	if err = statement.Get(dest, args...); errors.Is(err, sql.ErrNoRows) {
		return false, nil
	}
	return err == nil, err
}

// all reads every row into the slice that dest points to.
func (s *session) all(dest any, query string, args ...any) error {
	statement, err := s.statement(query)
	if err != nil {
		return err
	}
	return statement.Select(dest, args...)
}

// snapshot returns a view that includes what is not committed yet.
func (s *session) snapshot() (*Snapshot, error) { return newSnapshot(uncommitted{s}) }

type uncommitted struct{ *session }

func (u uncommitted) Get(dest any, query string, args ...any) error {
	return u.conn.GetContext(context.Background(), dest, query, args...)
}

func (u uncommitted) Select(dest any, query string, args ...any) error {
	return u.all(dest, query, args...)
}

func (u uncommitted) Query(query string, args ...any) (*sql.Rows, error) {
	return u.conn.QueryContext(context.Background(), query, args...)
}

func (s *session) rollBack() {
	s.begun = false
	_ = s.script("ROLLBACK") // SQLite may have done so already
}

func (s *session) commit() error {
	if !s.begun {
		return nil
	}
	s.begun = false
	return s.script("COMMIT")
}

func (s *session) close() error {
	err := s.inserter.close()
	for _, statement := range s.prepared {
		err = errors.Join(err, statement.Close())
	}
	return errors.Join(err, s.conn.Close())
}
