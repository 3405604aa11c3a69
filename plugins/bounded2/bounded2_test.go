package bounded2_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/wedpipe/wedpipe/plugins/bounded2"
	"github.com/wedpipe/wedpipe/sdk"
)

func configure(s *bounded2.Solver, k string) error {
	return s.Configure(sdk.Settings{Options: map[string]string{"k": k}})
}

func TestDegreeBoundFollowsK(t *testing.T) {
	s := bounded2.New()
	if info := s.Info(); strconv.Itoa(*info.MaxDegree) != info.Options[0].Default {
		t.Errorf("the bound is %d, and the default of k is %s", *info.MaxDegree, info.Options[0].Default)
	}
	for k := range 3 {
		if err := configure(s, strconv.Itoa(k)); err != nil || *s.Info().MaxDegree != k {
			t.Errorf("k=%d gives the bound %d and the error %v", k, *s.Info().MaxDegree, err)
		}
	}
}

func TestWrongKIsRefused(t *testing.T) {
	for _, k := range []string{"3", "-1", "", "two", "1.5"} {
		s := bounded2.New()
		if err := configure(s, k); err == nil || !strings.Contains(err.Error(), "0, 1 or 2") || *s.Info().MaxDegree != 2 {
			t.Errorf("k=%q gives the bound %d and the error %v", k, *s.Info().MaxDegree, err)
		}
	}
}
