package store

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/wedpipe/wedpipe/internal/text"
)

// A graft merges one dataset of one source.
//
// Tallies cannot be split, so where both sides have the same solver's task on
// the same shard, one side's copy is taken whole: the one that has come further.
type graft struct {
	*merger
	source    *Snapshot
	before    *Snapshot // the target
	solverIDs map[int64]int64
	from, to  *Dataset
	part      int64 // if from is whole and to is not, the shard that it becomes

	plans map[int64]*shardPlan // by the shard's number in the target
}

// A shardPlan says what is to become of a shard's rows.
type shardPlan struct {
	shard    *Shard        // in the target
	taken    map[Duty]bool // those for which the source's copy wins
	progress Progress      // once the winners are in place
	overlaps bool          // the target has worked on the shard too
}

func (g *graft) run() error {
	if err := g.chooseTarget(); err != nil {
		return err
	}
	shards, err := g.source.Shards(g.from)
	if err != nil {
		return err
	}
	g.plans = map[int64]*shardPlan{}
	for _, from := range shards {
		to, err := g.target.openShard(g.to, from.Number+g.part)
		if err == nil {
			err = g.joinInput(from, to)
		}
		if err == nil {
			err = g.joinWork(from, to)
		}
		if err != nil {
			return err
		}
	}
	return g.joinRows()
}

func (g *graft) chooseTarget() error {
	stored, err := g.target.findDataset(g.from.Name)
	if err != nil {
		return err
	}
	wanted := *g.from
	if wanted.ID = 0; g.Parts && wanted.Shards == 1 {
		if err := g.choosePart(&wanted, stored); err != nil {
			return err
		}
	}
	switch g.to = stored; {
	case stored == nil:
		g.to = &wanted
	case stored.Split() != wanted.Split():
		return fmt.Errorf("it was run %s here, but %s in a database before it", wanted.Split(), stored.Split())
	case stored.Keep != wanted.Keep:
		return fmt.Errorf("it was run with --keep %s here, but with --keep %s in a database before it", wanted.Keep, stored.Keep)
	}
	return nil
}

// position returns where a graph of the source goes.
func (g *graft) position(from int64) int64 { return from*(g.to.Shards/g.from.Shards) + g.part }

func (g *graft) otherInput(difference string) error {
	if g.to.Shards == 1 {
		difference += ".\nIf these are parts that a generator made, as with geng's res/mod, merge them all at once, with --parts, into a new database"
	}
	return errors.New("it was made from another input than in a database before it: " + difference)
}

// joinInput adds the checkpoints and the length of a shard's input, unless they
// show that the two sides read different graphs.
func (g *graft) joinInput(from, to *Shard) error {
	var theirs []Checkpoint
	var ended *int64 // the longest input that the target knows to have ended
	ours, err := g.before.lastCheckpoint(g.to, to.Input())
	err = errors.Join(err,
		g.source.Select(&theirs, "SELECT graphs, digest FROM checkpoints WHERE dataset_id = ? AND input = ? ORDER BY graphs", g.from.ID, from.Input()),
		g.before.tx.Get(&ended, "SELECT max(input_graphs) FROM shards WHERE dataset_id = ? AND (number = ? OR NOT ?)", g.to.ID, to.Number, g.to.Presplit))
	if err != nil {
		return err
	}
	var last, matched int64
	for _, c := range theirs {
		var digest int64
		found, err := g.target.get(&digest, "SELECT digest FROM checkpoints WHERE dataset_id = ? AND input = ? AND graphs = ?", g.to.ID, to.Input(), c.Graphs)
		switch last = c.Graphs; {
		case found && digest != c.Digest:
			return g.otherInput("their graphs, weights or labels differ within the first " + text.Count(c.Graphs, "graph"))
		case found:
			matched = c.Graphs
		case err == nil:
			err = g.target.exec("INSERT INTO checkpoints VALUES (?, ?, ?, ?)", g.to.ID, to.Input(), c.Graphs, c.Digest)
		}
		if err != nil {
			return err
		}
	}
	// An input may go on where another ended only if it is known to agree with
	// it up to there, as after a run that resumed from the shorter one.
	if from.InputGraphs != nil && last < ours.Graphs && matched < last {
		return g.otherInput(fmt.Sprintf("this one ends after %s, and that one goes on", text.Count(last, "graph")))
	}
	if ended != nil && *ended == ours.Graphs && ours.Graphs < last && matched < ours.Graphs {
		return g.otherInput(fmt.Sprintf("that one ends after %s, and this one goes on", text.Count(*ended, "graph")))
	}
	if from.InputGraphs == nil || to.InputGraphs != nil && *to.InputGraphs >= *from.InputGraphs {
		return nil
	}
	return g.target.exec("UPDATE shards SET input_graphs = ? WHERE id = ?", *from.InputGraphs, to.ID)
}

// An account is what one side has of one duty on one shard.
type account struct {
	spans   Spans
	tallies map[int]Tally // by order; only the duty's half of each
}

func accountOf(progress Progress, tallies Tallies, duty Duty) account {
	c := account{progress[duty], map[int]Tally{}}
	for key, tally := range tallies {
		half := Tally{Outcomes: tally.Outcomes}
		if duty.Task == TaskClassify {
			half = Tally{Census: tally.Census}
		}
		if key.SolverID == duty.SolverID && half != (Tally{}) {
			c.tallies[key.N] = half
		}
	}
	return c
}

// open counts the graphs that a retry might still decide.
func (c account) open() (graphs int64) {
	for _, tally := range c.tallies {
		graphs += tally.Failures() + tally.Census.Undecided
	}
	return graphs
}

func (c account) beats(other account) bool {
	return c.spans.Len() > other.spans.Len() || c.spans.Len() == other.spans.Len() && c.open() < other.open()
}

// joinWork takes the progress and tallies of each duty that the source has
// taken further, and plans the same for its rows.
func (g *graft) joinWork(from, to *Shard) error {
	theirProgress, err1 := g.source.Progress(from)
	theirTallies, err2 := g.source.Tallies(from)
	ourProgress, err3 := g.before.Progress(to)
	ourTallies, err4 := g.before.Tallies(to)
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		return err
	}
	plan := &shardPlan{shard: to, taken: map[Duty]bool{}, progress: ourProgress, overlaps: len(ourProgress) > 0}
	identical := true
	for theirDuty := range theirProgress {
		duty := Duty{g.solverIDs[theirDuty.SolverID], theirDuty.Task}
		theirs, ours := accountOf(theirProgress, theirTallies, theirDuty), accountOf(ourProgress, ourTallies, duty)
		sameGraphs := slices.Equal(theirs.spans, ours.spans)
		// Equal times, to the nanosecond, mean the very same work.
		identical = identical && sameGraphs && maps.Equal(theirs.tallies, ours.tallies)
		if sameGraphs && theirs.open()+ours.open() == 0 && !maps.EqualFunc(theirs.tallies, ours.tallies, Tally.sameCounts) {
			return fmt.Errorf("in shard %d, the tallies of %v differ from those in a database before it, for the same graphs",
				to.Number, g.source.solvers[theirDuty.SolverID])
		}
		if plan.taken[duty] = theirs.beats(ours); plan.taken[duty] {
			plan.progress[duty] = theirs.spans
			if err := g.replaceDuty(to, duty, theirs); err != nil {
				return err
			}
		}
	}
	switch {
	case !plan.overlaps && (len(theirProgress) > 0 || to.InputGraphs == nil):
		g.Added++
	case slices.Contains(slices.Collect(maps.Values(plan.taken)), true):
		g.Updated++
	default:
		g.Known++
	}
	if !identical {
		g.plans[to.Number] = plan
	}
	return nil
}

func (g *graft) replaceDuty(shard *Shard, duty Duty, with account) error {
	table := "answer_tallies"
	if duty.Task == TaskClassify {
		table = "verdict_tallies"
	}
	err := errors.Join(
		g.target.exec("DELETE FROM "+table+" WHERE shard_id = ? AND solver_id = ?", shard.ID, duty.SolverID),
		g.target.exec("DELETE FROM progress WHERE shard_id = ? AND solver_id = ? AND task = ?", shard.ID, duty.SolverID, duty.Task))
	if err != nil {
		return err
	}
	update := NewUpdate(shard)
	update.finished[duty] = &with.spans
	for n, tally := range with.tallies {
		update.tallies[TallyKey{duty.SolverID, n}] = &tally
	}
	return update.apply(g.target)
}
