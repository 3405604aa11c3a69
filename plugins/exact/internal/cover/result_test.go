package cover

import "testing"

// A limit less what is spent saturates, where wrapping around would prune wrongly.
func TestRemaining(t *testing.T) {
	for _, c := range [][3]int64{{10, 3, 7}, {infinite, 3, infinite}, {infinite - 1, -5, infinite}, {-infinite, 5, -infinite - 1}} {
		if got := remaining(c[0], c[1]); got != c[2] {
			t.Errorf("remaining(%d, %d) = %d, want %d", c[0], c[1], got, c[2])
		}
	}
}
