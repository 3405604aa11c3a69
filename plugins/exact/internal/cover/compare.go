package cover

import "slices"

// A tie is two options that every solution takes both or neither of.
type tie struct{ a, b option }

// wideOption is the size past which an option is searched rather than scanned,
// so that each neighbour of a hub does not pay for the hub's degree.
const wideOption = 64

// A comparer draws conclusions from items with nearly the same options.
type comparer struct {
	*trail
	shared  []int32 // how many options each item shares with the one in hand
	touched []item
	wide    []option
	implied []item
	ties    []tie
}

// compareItems applies two rules to a propagated trail, and reports whether a
// solution may remain.
//
//   - If every option of x covers y, then y's other options are useless, and
//     without them y only repeats x.
//   - If x and y have the same options but for one each, those two are tied.
func (t *trail) compareItems() (ties []tie, ok bool) {
	c := comparer{trail: t, shared: make([]int32, t.itemCount())}
	queue, queued := slices.Clone(t.order[:t.open]), make([]bool, t.itemCount())
	for _, i := range queue {
		queued[i] = true
	}
	for end := t.meter.work + 200*t.size(); len(queue) > 0 && !t.meter.past(end); queue = queue[1:] {
		x, before := queue[0], len(t.dropped)
		if queued[x] = false; !t.isOpen(x) {
			continue
		}
		c.compare(x)
		for _, y := range c.implied {
			c.absorb(x, y)
		}
		if len(t.dropped) > before && !t.propagate() {
			return nil, false
		}
		for _, o := range t.dropped[before:] {
			for _, i := range t.items.of(o) {
				if !queued[i] && t.isOpen(i) {
					queue, queued[i] = append(queue, i), true
				}
			}
		}
	}
	return c.ties, true
}

// compare finds the items that x implies, and the ties that x takes part in.
func (c *comparer) compare(x item) {
	c.countShared(x)
	c.implied = c.implied[:0]
	degree := c.degree[x]
	for _, y := range c.touched {
		misses := degree - int32(len(c.wide)) - c.shared[y]
		if c.shared[y] = 0; misses > 1 || y == x || c.degree[y] < degree || !c.isOpen(y) {
			continue
		}
		for k := 0; k < len(c.wide) && misses <= 1; k++ {
			if !c.covers(c.wide[k], y) {
				misses++
			}
		}
		if misses == 0 {
			c.implied = append(c.implied, y)
		} else if misses == 1 && c.degree[y] == degree {
			c.ties = append(c.ties, tie{c.onlyOf(x, y), c.onlyOf(y, x)})
		}
	}
}

// countShared fills shared from the options of x, but for those that it leaves
// in wide. It scans at least one.
func (c *comparer) countShared(x item) {
	c.touched, c.wide = c.touched[:0], c.wide[:0]
	scan := func(o option) {
		c.meter.work += int64(c.items.length(o))
		for _, y := range c.items.of(o) {
			if c.shared[y]++; c.shared[y] == 1 {
				c.touched = append(c.touched, y)
			}
		}
	}
	c.meter.work += int64(c.options.length(x))
	for _, o := range c.options.of(x) {
		switch {
		case c.dead[o]:
		case c.items.length(o) > wideOption:
			c.wide = append(c.wide, o)
		default:
			scan(o)
		}
	}
	if len(c.touched) == 0 {
		scan(c.wide[0])
		c.wide = c.wide[1:]
	}
}

func (c *comparer) covers(o option, i item) bool {
	c.meter.work += 4
	_, found := slices.BinarySearch(c.items.of(o), i)
	return found
}

// onlyOf returns a live option of x that does not cover y. There must be one.
func (c *comparer) onlyOf(x, y item) option {
	options := c.options.of(x)
	return options[slices.IndexFunc(options, func(o option) bool { return !c.dead[o] && !c.covers(o, y) })]
}

// absorb removes y, which every option of x covers.
func (c *comparer) absorb(x, y item) {
	if c.degree[y] > c.degree[x] {
		for _, o := range c.options.of(y) {
			if !c.dead[o] && !c.covers(o, x) {
				c.drop(o)
			}
		}
	}
	if c.close(y); c.prices != nil {
		c.prices[x] += c.prices[y]
	}
}
