package wire

import "github.com/wedpipe/wedpipe/graph"

// AddWeights adds the weights of a graph with n vertices that follows `before`
// vertices of other graphs in b. Nil stands for unit weights. A column stays
// empty for as long as it would hold only its default.
func (b *Batch) AddWeights(before, n int, weights []graph.Weight) {
	for i, w := range weights {
		switch w {
		case 1:
		case graph.Forbidden:
			b.Forbidden = append(pad(b.Forbidden, before+i, false), true)
		default:
			b.Weights = append(pad(b.Weights, before+i, 1), int64(w))
		}
	}
	if len(b.Forbidden) > 0 {
		b.Forbidden = pad(b.Forbidden, before+n, false)
	}
	if len(b.Weights) > 0 {
		b.Weights = pad(b.Weights, before+n, 1)
	}
}

// AppendWeights is the inverse of AddWeights. It reports false if a column of b
// is too short.
func (b *Batch) AppendWeights(dst []graph.Weight, before, n int) ([]graph.Weight, bool) {
	weighted, restricted := len(b.Weights) > 0, len(b.Forbidden) > 0
	if weighted && len(b.Weights) < before+n || restricted && len(b.Forbidden) < before+n {
		return nil, false
	}
	for i := before; i < before+n; i++ {
		switch {
		case restricted && b.Forbidden[i]:
			dst = append(dst, graph.Forbidden)
		case weighted:
			dst = append(dst, graph.Weight(b.Weights[i]))
		default:
			dst = append(dst, 1)
		}
	}
	return dst, true
}

func pad[T any](column []T, length int, filler T) []T {
	for len(column) < length {
		column = append(column, filler)
	}
	return column
}
