package cover

// A plan is a formula for a family of sets. The zero plan is the empty set, a
// negative one is a leaf, and any other is a step in the engine's plans.
type plan int32

// leaf returns the plan for the set {member}.
func leaf(member int32) plan { return ^plan(member) }

// A step joins two plans: it takes both or, if it is a choice, either.
type step struct {
	left, right plan
	choice      bool
}

const stepBytes = 12

// plans is a stack of steps. Cutting it back frees the plans made since.
type plans []step

func (s *plans) both(a, b plan) plan {
	if a == 0 || b == 0 {
		return a + b
	}
	*s = append(*s, step{left: a, right: b})
	return plan(len(*s))
}

func (s *plans) either(a, b plan) plan {
	*s = append(*s, step{left: a, right: b, choice: true})
	return plan(len(*s))
}

// flatten returns the one set of a plan that has no choices.
func (s plans) flatten(p plan) []int32 {
	set := []int32{}
	for todo := []plan{p}; len(todo) > 0; {
		p, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if p < 0 {
			set = append(set, int32(^p))
		} else if p > 0 {
			todo = append(todo, s[p-1].right, s[p-1].left)
		}
	}
	return set
}

// An expander lists the sets of plans. Its zero value is ready for use.
type expander struct {
	set     []int32
	todo    []task // linked lists that share their tails
	choices []choicePoint
}

// A task is a plan yet to be expanded, and the number from 1 of the next task.
type task struct {
	plan plan
	next int32
}

// A choicePoint is the state from which to take the other side of a choice.
type choicePoint struct {
	task          task
	members, todo int
}

// each yields every union of one set from each root, and reports whether yield
// always returned true. No plan is a dead end, so the delay is linear.
func (x *expander) each(s plans, roots []plan, yield func([]int32) bool) bool {
	x.set, x.todo, x.choices = x.set[:0], x.todo[:0], x.choices[:0]
	for i, root := range roots {
		x.todo = append(x.todo, task{root, int32(i)})
	}
	for now := (task{next: int32(len(roots))}); ; {
		switch {
		case now.plan < 0:
			x.set = append(x.set, int32(^now.plan))
			now.plan = 0
		case now.plan > 0:
			step := s[now.plan-1]
			right := task{step.right, now.next}
			if now.plan = step.left; step.choice {
				x.choices = append(x.choices, choicePoint{right, len(x.set), len(x.todo)})
			} else {
				x.todo = append(x.todo, right)
				now.next = int32(len(x.todo))
			}
		case now.next > 0:
			now = x.todo[now.next-1]
		case !yield(x.set):
			return false
		case len(x.choices) == 0:
			return true
		default:
			c := x.choices[len(x.choices)-1]
			now, x.set, x.todo, x.choices = c.task, x.set[:c.members], x.todo[:c.todo], x.choices[:len(x.choices)-1]
		}
	}
}
