package cover

import "context"

// A meter measures work, in steps of about one visit to an (option, item) pair.
// Budgets are set in work rather than time so that answers are reproducible.
type meter struct {
	ctx      context.Context
	work     int64
	deadline int64 // the work at which this round's branching stops
	interval int64 // the work between looks at the context
	nextLook int64
	expired  bool
}

// lookInterval is worth some tens of microseconds.
const lookInterval = 1 << 14

// cancelled reports whether the time is up.
func (m *meter) cancelled() bool {
	if m.work >= m.nextLook {
		m.nextLook, m.expired = m.work+m.interval, m.ctx.Err() != nil
	}
	return m.expired
}

// past reports whether the time is up or the work has passed end.
func (m *meter) past(end int64) bool { return m.work > end || m.cancelled() }

// stopped reports whether the search must unwind.
func (m *meter) stopped() bool { return m.past(m.deadline) }
