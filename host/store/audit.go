package store

import (
	"fmt"

	"github.com/wedpipe/wedpipe/internal/text"
	"github.com/wedpipe/wedpipe/sdk"
)

// Flaws returns what is wrong with the file's structure: broken pages, rows that
// refer to nothing or that no [Cursor] would come to, and parts that are there twice.
func (s *Snapshot) Flaws() ([]string, error) {
	var flaws []string
	if err := s.tx.Select(&flaws, "SELECT 'the file is corrupt: ' || quick_check FROM pragma_quick_check WHERE quick_check <> 'ok' LIMIT 5"); err != nil || len(flaws) > 0 {
		return flaws, err
	}
	var orphans []struct {
		Child, Parent string
		Rows          int64
	}
	err := s.tx.Select(&orphans, `SELECT "table" AS child, parent, count(*) AS rows FROM pragma_foreign_key_check GROUP BY 1, 2
		UNION ALL SELECT 'graphs', 'datasets', count(*) FROM graphs WHERE (id >> ?) + 1 NOT IN (SELECT id FROM datasets) HAVING count(*) > 0`, positionBits)
	if err != nil {
		return nil, err
	}
	for _, o := range orphans {
		flaws = append(flaws, fmt.Sprintf("table %s has %s with nothing to match in table %s", o.Child, text.Count(o.Rows, "row"), o.Parent))
	}
	var outcomes []struct {
		ID   int64
		Name string
	}
	if err := s.tx.Select(&outcomes, "SELECT id, name FROM outcomes"); err != nil {
		return nil, err
	}
	for _, o := range outcomes {
		if o.ID > int64(sdk.OutcomeInvalid) || o.Name != sdk.Outcome(o.ID).String() {
			flaws = append(flaws, fmt.Sprintf("table outcomes calls outcome %d %q", o.ID, o.Name))
		}
	}
	twins, err := s.twinParts()
	return append(flaws, twins...), err
}
