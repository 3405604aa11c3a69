package store

import (
	"slices"

	"github.com/wedpipe/wedpipe/host/internal/answer"
	"github.com/wedpipe/wedpipe/sdk"
)

// A DatasetStatus says how far the work on a dataset has come.
type DatasetStatus struct {
	*Dataset
	// Graphs is the size of the shards that are present, or nil while the end of
	// some input has not been read.
	Graphs  *int64
	Present []ShardStatus
	// Duties are those that any shard has begun, summed over the shards.
	Duties []DutyStatus
	// Disagreements counts conflicting pairs of answers, and each [Contradiction].
	Disagreements int64
}

// A ShardStatus says how far the work on a shard has come.
type ShardStatus struct {
	Number int64
	Graphs *int64 // nil until the end of its input was read
	Done   int64  // the graphs of the duty that is furthest behind
	// Finished says that every duty of the dataset covers the whole shard.
	Finished bool
}

// A DutyStatus says how many graphs a solver has solved, or classified.
type DutyStatus struct {
	Solver *answer.Solver
	Task   Task
	Done   int64
	// For TaskClassify, Timeouts counts the undecided graphs.
	Timeouts, Errors, Invalid int64
}

// Missing returns the numbers of the shards that the database lacks.
func (d *DatasetStatus) Missing() []int64 {
	var missing []int64
	present := d.Present
	for number := range d.Shards {
		if len(present) > 0 && present[0].Number == number {
			present = present[1:]
		} else {
			missing = append(missing, number)
		}
	}
	return missing
}

// Unfinished returns the numbers of the shards that are present but not finished.
func (d *DatasetStatus) Unfinished() []int64 {
	var unfinished []int64
	for _, shard := range d.Present {
		if !shard.Finished {
			unfinished = append(unfinished, shard.Number)
		}
	}
	return unfinished
}

// Finished reports whether every shard is present and finished.
func (d *DatasetStatus) Finished() bool {
	return int64(len(d.Present)) == d.Shards && len(d.Unfinished()) == 0
}

// Status returns the status of every dataset, in order of creation.
func (s *Snapshot) Status() ([]*DatasetStatus, error) {
	datasets, err := s.Datasets()
	statuses := make([]*DatasetStatus, len(datasets))
	for i, d := range datasets {
		if err == nil {
			statuses[i], err = s.datasetStatus(d)
		}
	}
	return statuses, err
}

func (s *Snapshot) datasetStatus(d *Dataset) (*DatasetStatus, error) {
	shards, err := s.Shards(d)
	if err != nil {
		return nil, err
	}
	progress, tallies := make([]Progress, len(shards)), make([]Tallies, len(shards))
	for i, shard := range shards {
		if progress[i], err = s.Progress(shard); err != nil {
			return nil, err
		}
		if tallies[i], err = s.Tallies(shard); err != nil {
			return nil, err
		}
	}
	status := &DatasetStatus{Dataset: d, Duties: s.dutyStatuses(progress, tallies), Graphs: new(int64(0))}
	for i, shard := range shards {
		last, err := s.lastCheckpoint(d, shard.Input())
		if err != nil {
			return nil, err
		}
		if shard.InputGraphs != nil && *shard.InputGraphs < last.Graphs {
			shard.InputGraphs = nil // another shard has seen the input go on
		}
		contradictions, err := s.Contradictions(shard)
		if err != nil {
			return nil, err
		}
		status.Disagreements += int64(len(contradictions))
		shardStatus := shardStatusOf(shard, progress[i], status.Duties)
		status.Present = append(status.Present, shardStatus)
		if shardStatus.Graphs == nil {
			status.Graphs = nil
		} else if status.Graphs != nil {
			*status.Graphs += *shardStatus.Graphs
		}
	}
	var conflicts int64
	err = s.tx.Get(&conflicts, "SELECT count(*) FROM conflicts WHERE graph_id BETWEEN ? AND ?", d.GraphID(0), d.GraphID(MaxPositions-1))
	status.Disagreements += conflicts
	return status, err
}

func (s *Snapshot) dutyStatuses(progress []Progress, tallies []Tallies) []DutyStatus {
	var duties []DutyStatus
	for _, solver := range s.Solvers {
		var sum Tally
		solving, classifying := DutyStatus{Solver: solver, Task: TaskSolve}, DutyStatus{Solver: solver, Task: TaskClassify}
		for i := range progress {
			solving.Done += progress[i].Of(solver, TaskSolve).Len()
			classifying.Done += progress[i].Of(solver, TaskClassify).Len()
			sum.Add(tallies[i].Of(solver.ID))
		}
		solving.Timeouts, solving.Errors = sum.Outcomes[sdk.OutcomeTimeout].Graphs, sum.Outcomes[sdk.OutcomeError].Graphs
		solving.Invalid, classifying.Timeouts = sum.Outcomes[sdk.OutcomeInvalid].Graphs, sum.Census.Undecided
		duties = append(duties, solving, classifying)
	}
	return slices.DeleteFunc(duties, func(d DutyStatus) bool { return d.Done == 0 })
}

func shardStatusOf(shard *Shard, progress Progress, duties []DutyStatus) ShardStatus {
	status := ShardStatus{Number: shard.Number}
	for i, duty := range duties {
		if done := progress.Of(duty.Solver, duty.Task).Len(); i == 0 || done < status.Done {
			status.Done = done
		}
	}
	if size, known := shard.Size(); known {
		status.Graphs, status.Finished = &size, status.Done == size
	}
	return status
}

// lastCheckpoint returns the checkpoint that covers most of an input, or the
// zero one.
func (s *Snapshot) lastCheckpoint(d *Dataset, input int64) (Checkpoint, error) {
	var last []Checkpoint
	err := s.tx.Select(&last, "SELECT graphs, digest FROM checkpoints WHERE dataset_id = ? AND input = ? ORDER BY graphs DESC LIMIT 1", d.ID, input)
	if len(last) == 0 {
		return Checkpoint{}, err
	}
	return last[0], err
}
