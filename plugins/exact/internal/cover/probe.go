package cover

// probe tries each option of a propagated trail, and drops those that
// propagation refutes, such as one that leaves an item without options. It
// reports whether a solution may remain, and how many options each one rules
// out, which is what branching on it would gain.
func (e *engine) probe(t *trail) (impact []int32, ok bool) {
	impact = make([]int32, t.optionCount())
	end := e.work + e.budget(probingPasses, t.problem)
	for o := range option(t.optionCount()) {
		if t.dead[o] {
			continue
		}
		if e.past(end) {
			break
		}
		before := t.mark()
		t.choose(o)
		// The cap stops a long chain of forced choices from being followed from
		// each of its links.
		alive := t.propagateUntil(e.work + 4096)
		impact[o] = int32(len(t.dropped) - before.dropped)
		if t.undo(before); !alive {
			if t.drop(o); !t.propagate() {
				return nil, false
			}
		}
	}
	return impact, true
}
