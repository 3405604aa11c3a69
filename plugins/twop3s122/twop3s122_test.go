package twop3s122

import (
	"testing"

	"github.com/wedpipe/wedpipe/plugins/internal/plugintest"
)

func TestEveryWitnessCase(t *testing.T) {
	s := New()
	plugintest.HitsEveryCase(t, s, &s.frame, pathInR, fork)
}
