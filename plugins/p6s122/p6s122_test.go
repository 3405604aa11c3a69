package p6s122

import (
	"testing"

	"github.com/wedpipe/wedpipe/plugins/internal/plugintest"
)

func TestEveryWitnessCase(t *testing.T) {
	s := New()
	plugintest.HitsEveryCase(t, s, &s.frame, deepLevel, fork, edgeXY, edgeBE, edgeAE, edgeFB, edgeAF, noEdge)
}
