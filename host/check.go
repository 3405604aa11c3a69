package host

import (
	"context"
	"errors"
	"fmt"

	"github.com/wedpipe/wedpipe/host/store"
)

// problemsShown is how many problems an audit spells out.
const problemsShown = 20

// An Audit is what [Check] found.
type Audit struct {
	Datasets                              int
	Graphs, Answers, Solutions, Witnesses int64 // that have rows, and were verified

	// Problems describes the first few of ProblemCount things that no run can
	// have written, or that show tallies to contradict each other.
	Problems     []string
	ProblemCount int64

	Disagreements, Invalid int64
	Faults                 []Fault // the first few of those
	Undecided              int64   // verdicts that the census cannot place
	Unanswered             int64   // time-outs and errors

	// Support has an entry for each solver, in the order of their names.
	Support []*Support
}

// A Support says how well the claims of one solver are backed that verification
// cannot reach: that there is no e.d., and that there is no lighter one.
type Support struct {
	Solver        *Solver
	Optima, Nones Claims
}

// Claims counts the answers with one outcome.
type Claims struct {
	Total int64
	// Alone counts those that no other plugin is known to confirm. Of the Unkept,
	// which have only tallies, it counts the least number that these allow.
	Alone, Unkept int64
}

func (c *Claims) add(other Claims) {
	c.Total, c.Alone, c.Unkept = c.Total+other.Total, c.Alone+other.Alone, c.Unkept+other.Unkept
}

// Claims returns the sums over all solvers.
func (a *Audit) Claims() (optima, nones Claims) {
	for _, s := range a.Support {
		optima.add(s.Optima)
		nones.add(s.Nones)
	}
	return optima, nones
}

// Wrong reports whether the database holds anything that cannot be true.
func (a *Audit) Wrong() bool { return a.ProblemCount+a.Disagreements+a.Invalid > 0 }

func (a *Audit) problemf(format string, args ...any) {
	if a.ProblemCount++; a.ProblemCount <= problemsShown {
		a.Problems = append(a.Problems, fmt.Sprintf(format, args...))
	}
}

// Check audits a database, or only the named dataset of it, with no plugin
// running. It verifies every solution, weight and witness again, compares all
// answers for each graph, and holds rows, tallies and digests against each other.
func Check(ctx context.Context, database, dataset string, meter *Meter) (*Audit, error) {
	a := &auditor{ctx: ctx, meter: meter, support: map[int64]*Support{}}
	err := store.Read(ctx, database, func(s *store.Snapshot) error {
		a.Snapshot = s
		return a.run(dataset)
	})
	if err != nil {
		return nil, err
	}
	return &a.audit, nil
}

// An auditor is one Check under way.
type auditor struct {
	*store.Snapshot
	ctx     context.Context
	meter   *Meter
	audit   Audit
	support map[int64]*Support // by solver
	scratch inspector
}

// A shardAudit holds what a shard is said to contain, beside what its rows show.
type shardAudit struct {
	*store.Shard
	progress      store.Progress
	tallies, rows store.Tallies
}

func (a *auditor) run(only string) error {
	datasets, err := a.Datasets()
	if only != "" {
		datasets = make([]*store.Dataset, 1)
		datasets[0], err = a.Dataset(only)
	}
	if err != nil {
		return err
	}
	flaws, err := a.Flaws()
	if err != nil {
		return err
	}
	for _, flaw := range flaws {
		a.audit.problemf("%s", flaw)
	}
	for _, solver := range a.Solvers {
		a.support[solver.ID] = &Support{Solver: solver}
		a.audit.Support = append(a.audit.Support, a.support[solver.ID])
	}
	a.audit.Datasets = len(datasets)
	for _, d := range datasets {
		if err := a.checkDataset(d); err != nil {
			return err
		}
	}
	return nil
}

func (a *auditor) checkDataset(d *store.Dataset) error {
	shards, err := a.Shards(d)
	if err != nil {
		return err
	}
	byNumber := map[int64]*shardAudit{}
	for _, shard := range shards {
		s := &shardAudit{Shard: shard, rows: store.Tallies{}}
		if s.progress, err = a.Progress(shard); err != nil {
			return err
		}
		if s.tallies, err = a.Tallies(shard); err != nil {
			return err
		}
		byNumber[shard.Number] = s
	}
	inputs := inputAudit{auditor: a, chains: map[int64]*chain{}}
	for cursor := a.Cursor(d, nil); ; {
		record, err := cursor.Next()
		if err != nil {
			return err
		}
		if record == nil {
			break
		}
		a.audit.Graphs++
		a.meter.finished.Add(1)
		shard := byNumber[record.Position%d.Shards]
		if shard == nil {
			a.recordProblem(record, errors.New("it belongs to no shard that was run"))
			continue
		}
		if err := errors.Join(a.checkRecord(shard, record), inputs.add(shard.Shard, record)); err != nil {
			return err
		}
	}
	for _, shard := range shards {
		a.checkTallies(byNumber[shard.Number])
		contradictions, err := a.Contradictions(shard)
		if err != nil {
			return err
		}
		for _, c := range contradictions {
			a.audit.problemf("dataset %q: %v; `wedpipe run --recheck` with both plugins and the input finds the graphs", d.Name, c)
		}
	}
	return nil
}
