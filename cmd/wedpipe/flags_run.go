package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/wedpipe/wedpipe/host"
	"github.com/wedpipe/wedpipe/host/store"
	"github.com/wedpipe/wedpipe/sdk"
)

// A keepFlag is --keep.
type keepFlag store.Keep

func (k *keepFlag) Type() string   { return "string" }
func (k *keepFlag) String() string { return string(*k) }

func (k *keepFlag) Set(value string) error {
	switch store.Keep(value) {
	case store.KeepAll, store.KeepOptimal, store.KeepSummary:
		*k = keepFlag(value)
		return nil
	}
	return errors.New("write all, optimal or summary")
}

// mostShards keeps positions within a graph's id, and a batch's stride sane.
const mostShards = 1 << 20

// A splitFlag is --shard or --part.
type splitFlag struct {
	split    **host.Split
	presplit bool
}

func (s splitFlag) Type() string   { return "string" }
func (s splitFlag) String() string { return "" }

func (s splitFlag) Set(value string) error {
	first, second, _ := strings.Cut(value, "/")
	number, numberErr := strconv.ParseInt(first, 10, 64)
	shards, shardsErr := strconv.ParseInt(second, 10, 64)
	if numberErr != nil || shardsErr != nil || number < 0 || number >= shards || shards > mostShards {
		return fmt.Errorf("write I/N, with I from 0 to N-1 and N at most %d", mostShards)
	}
	*s.split = &host.Split{Number: number, Shards: shards, Presplit: s.presplit}
	return nil
}

// A retryFlag is --retry.
type retryFlag []sdk.Outcome

func (r *retryFlag) Type() string   { return "string" }
func (r *retryFlag) String() string { return "" }

func (r *retryFlag) Set(value string) error {
	outcomes := map[string]sdk.Outcome{"timeout": sdk.OutcomeTimeout, "error": sdk.OutcomeError, "invalid": sdk.OutcomeInvalid}
	for name := range strings.SplitSeq(value, ",") {
		outcome, ok := outcomes[strings.TrimSpace(name)]
		if !ok {
			return errors.New("write any of timeout, error and invalid, with commas between")
		}
		*r = append(*r, outcome)
	}
	return nil
}
