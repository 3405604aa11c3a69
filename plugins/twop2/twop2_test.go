package twop2

import (
	"testing"

	"github.com/wedpipe/wedpipe/plugins/internal/plugintest"
)

func TestEveryWitnessCase(t *testing.T) {
	s := New()
	plugintest.HitsEveryCase(t, s, &s.frame, edgeInR, unjoined, farEdge)
}
