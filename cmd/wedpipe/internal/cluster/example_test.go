package cluster_test

import (
	"fmt"

	"github.com/wedpipe/wedpipe/cmd/wedpipe/internal/cluster"
)

func ExampleSweep_TaskScript() {
	sweep := cluster.Sweep{
		Program: "/opt/bin/wedpipe", WorkDir: "/data", Dir: "/scratch/c11", Stamp: "1",
		Shards: 100, Cores: 4, Generator: "geng -c 11 {shard}/{shards}", Flags: []string{"--dataset=Ann's"},
	}
	fmt.Print(sweep.TaskScript())
	// Output:
	// #!/bin/sh
	// # Runs one shard. The argument is the shard of the array's task 0.
	// set -eu
	// shard=$(($1 + SLURM_ARRAY_TASK_ID))
	// cd /data
	// exec /opt/bin/wedpipe submit-task --stamp=1 \
	//   --db=/scratch/c11/"shard-$shard.db" --part="$shard/100" --jobs=4 \
	//   '--dataset=Ann'\''s' \
	//   --generator='geng -c 11 {shard}/{shards}'
}
