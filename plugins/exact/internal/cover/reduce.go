package cover

// reduce propagates, compares and merges for as long as that pays. The
// solutions below t are those of kernel, each together with fixed. The kernel
// is nil if there are none, and has no item with fewer than two options.
//
// It uses t.chosen from the start, and leaves the decisions of t as they were.
func (e *engine) reduce(t *trail, ties []tie) (fixed value, kernel *problem) {
	fixed = e.all(t.values, t.chosen)
	for patience := 2; ; {
		kernel = e.residual(t, ties, patience > 0 && e.uses(merging))
		t, ties = newTrail(kernel, &e.meter), nil
		ok := t.propagate()
		if ok && patience > 0 && e.uses(merging) {
			ties, ok = t.compareItems()
		}
		if !ok {
			return value{}, nil
		}
		if len(ties) == 0 && int(t.open) == kernel.itemCount() {
			return fixed, kernel
		}
		fixed = e.both(fixed, e.all(t.values, t.chosen))
		// A chain of deductions that needs a pass for each link would take
		// quadratic time, and is better left to the tables for narrow problems.
		gain := kernel.itemCount() - int(t.open) + len(t.dropped) + len(ties)
		if gain*32 < kernel.itemCount()+kernel.optionCount() {
			patience--
		}
		if e.cancelled() {
			patience = 0
		}
	}
}
