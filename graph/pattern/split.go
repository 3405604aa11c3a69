package pattern

// Split graphs, made of a clique and an independent set, lie in nearly every
// class of interest and need have no modules. Their degrees give them away, and
// every induced subgraph of one is split too.

// splitDegrees reports whether a graph with count[d] vertices of each degree d
// is split, by the test of Hammer and Simeone.
func splitDegrees(count []int32) bool {
	var clique, surplus int64
	for degree := int64(len(count)) - 1; degree >= 0; degree-- {
		all := int64(count[degree])
		joining := min(all, max(0, degree+1-clique))
		clique += joining
		surplus += degree * (2*joining - all)
	}
	return surplus == clique*(clique-1)
}

// isSplit reports whether s induces a split graph.
func (a *arrangement) isSplit(s span) bool {
	a.degrees = zeroed(a.degrees, s.size())
	for _, v := range a.at(s) {
		degree := 0
		for _, u := range a.neighbors(v) {
			if s.holds(a.slot[u]) {
				degree++
			}
		}
		a.degrees[degree]++
	}
	return splitDegrees(a.degrees)
}
