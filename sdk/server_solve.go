package sdk

import (
	"context"
	"slices"
	"sync"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/wedpipe/wedpipe/graph/pattern"
	"github.com/wedpipe/wedpipe/internal/wire"
)

// reportInterval is how often the host hears from a plugin that is at work.
const reportInterval = 100 * time.Millisecond

func (s *server) Solve(batch *wire.Batch, stream wire.Solver_SolveServer) error {
	solve := s.solver.Solve
	if batch.Count {
		counter, ok := s.solver.(Counter)
		if !ok {
			return status.Error(codes.Unimplemented, "this plugin cannot count")
		}
		solve = counter.Count
	}
	box := &outbox{
		stream: stream, forbidden: s.info.Forbidden, timeout: time.Duration(batch.TimeoutNanos),
		epoch: time.Now(), pending: emptied(&s.spare[0]), sent: &s.spare[1],
	}
	box.ctx, box.cancel = context.WithCancel(stream.Context())
	defer func() { box.cancel() }()

	first := reportInterval
	if box.timeout > 0 {
		first = min(first, box.timeout)
	}
	stop := every(first, box.report)
	err := contain(func() error {
		for s.graphs.reset(batch); s.graphs.more() && stream.Context().Err() == nil; {
			g, err := s.graphs.next()
			if err != nil {
				return err
			}
			answer := solve(box.begin(), g)
			box.finish(&answer)
		}
		return nil
	})
	stop()
	if err != nil {
		box.pending.Fault = validText(err.Error())
	}
	return stream.Send(box.pending)
}

// An outbox collects answers, while a second goroutine sends them and keeps the
// deadline. One context serves graph after graph until it expires, since a
// context and a timer for each would cost more than most graphs do.
type outbox struct {
	stream    wire.Solver_SolveServer
	forbidden []*pattern.Pattern
	timeout   time.Duration
	epoch     time.Time
	sent      *wire.Answers

	mu      sync.Mutex
	pending *wire.Answers
	busy    bool
	started time.Duration // since epoch, if busy
	ctx     context.Context
	cancel  context.CancelFunc
	expired bool
}

func (b *outbox) begin() context.Context {
	b.mu.Lock()
	if b.expired {
		b.ctx, b.cancel = context.WithCancel(b.stream.Context())
		b.expired = false
	}
	b.busy, b.started = true, time.Since(b.epoch)
	b.mu.Unlock()
	return b.ctx
}

func (b *outbox) finish(answer *Answer) {
	elapsed := time.Since(b.epoch) - b.started
	// Whatever can panic on a solver's nonsense comes before the lock.
	detail := detailOf(answer)
	var index uint32
	if answer.Outcome == OutcomeOutside {
		index = b.indexOf(answer.Pattern)
	}
	b.mu.Lock()
	out := b.pending
	if detail != nil {
		detail.Answer = uint32(len(out.Outcomes))
		out.Details = append(out.Details, detail)
	}
	if answer.Outcome == OutcomeOutside {
		out.Patterns = append(out.Patterns, index)
	}
	out.Outcomes = append(out.Outcomes, wire.Outcome(answer.Outcome))
	out.Nanos = append(out.Nanos, uint64(elapsed))
	out.Sizes = append(out.Sizes, uint32(len(answer.Vertices)))
	out.Vertices = append(out.Vertices, answer.Vertices...)
	b.busy = false
	b.mu.Unlock()
}

// indexOf returns an index past the end for a pattern that was not declared,
// which the host then rejects.
func (b *outbox) indexOf(p *pattern.Pattern) uint32 {
	i := slices.Index(b.forbidden, p)
	if i < 0 && p != nil {
		i = slices.IndexFunc(b.forbidden, func(q *pattern.Pattern) bool {
			return q.Name() == p.Name() && q.Squared() == p.Squared()
		})
	}
	if i < 0 {
		i = len(b.forbidden)
	}
	return uint32(i)
}

func detailOf(answer *Answer) *wire.Detail {
	if answer.Count == nil && answer.LowerBound == nil && answer.Err == nil {
		return nil
	}
	detail := new(wire.Detail)
	if answer.Count != nil {
		detail.Count = answer.Count.String()
	}
	if answer.LowerBound != nil {
		detail.LowerBound = new(int64(*answer.LowerBound))
	}
	if answer.Err != nil {
		detail.Message = validText(answer.Err.Error())
	}
	return detail
}

// report sends the answers so far, cancels a graph whose time is up, and
// returns the time until it should be called again.
func (b *outbox) report() time.Duration {
	b.mu.Lock()
	b.pending, b.sent = emptied(b.sent), b.pending
	var spent time.Duration
	if b.busy {
		spent = time.Since(b.epoch) - b.started
	}
	wait := reportInterval
	if b.timeout > 0 && !b.expired {
		if b.expired = spent >= b.timeout; b.expired {
			b.cancel()
		}
		wait = min(wait, max(b.timeout-spent, time.Millisecond))
	}
	b.mu.Unlock()
	b.sent.BusyNanos = uint64(spent)
	// A broken stream cancels its context, which ends the batch.
	_ = b.stream.Send(b.sent)
	return wait
}

func emptied(a *wire.Answers) *wire.Answers {
	*a = wire.Answers{
		Outcomes: a.Outcomes[:0], Nanos: a.Nanos[:0], Sizes: a.Sizes[:0],
		Vertices: a.Vertices[:0], Patterns: a.Patterns[:0],
	}
	return a
}
