package host

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/wedpipe/wedpipe/host/internal/engine"
	"github.com/wedpipe/wedpipe/host/plugin"
	"github.com/wedpipe/wedpipe/sdk"
)

// Config says which plugins to use, and within what limits.
type Config struct {
	Files []plugin.File
	// Named says that the user chose the files by name. One that does not start
	// is then an error, and not only a warning.
	Named   bool
	Options map[string]map[string]string // by the file's name

	MaxDegree *int          // nil for no bound
	Count     bool          // the plugins that can count do
	Timeout   time.Duration // per graph and plugin; 0 for no limit
	Memory    int64         // per plugin process; 0 for no limit
	Jobs      int

	Warn func(string) // any goroutine may call it
}

var errNoCounter = errors.New("none of the plugins can count")

// A crew is the plugins at work, and the engine that drives them.
type crew struct {
	*engine.Engine
	plugins []*engine.Plugin
}

// hire starts the configured plugins together.
func hire(ctx context.Context, config *Config) (*crew, error) {
	opened, failures := make([]*engine.Plugin, len(config.Files)), make([]error, len(config.Files))
	var starting sync.WaitGroup
	for i, file := range config.Files {
		starting.Go(func() {
			settings := sdk.Settings{Options: config.Options[file.Name], Memory: config.Memory}
			opened[i], failures[i] = engine.Open(ctx, file, settings, config.MaxDegree, config.Count)
		})
	}
	starting.Wait()

	c := &crew{Engine: engine.Start(ctx, engine.Config{Jobs: config.Jobs, Timeout: config.Timeout, MaxDegree: config.MaxDegree, Warn: config.Warn})}
	var fatal error
	for i, file := range config.Files {
		_, refusedOption := errors.AsType[*plugin.OptionError](failures[i])
		switch {
		case failures[i] == nil:
			c.add(opened[i])
		case ctx.Err() != nil:
			fatal = ctx.Err()
		case refusedOption && len(config.Options[file.Name]) > 0:
			fatal = fmt.Errorf("plugin %s: %w", file.Name, failures[i])
		case config.Named:
			fatal = fmt.Errorf("cannot use %s: %w", file.Path, failures[i])
		default:
			config.Warn(fmt.Sprintf("cannot use %s: %v", file.Path, failures[i]))
		}
	}
	if fatal == nil && len(c.plugins) == 0 && len(config.Files) > 0 {
		fatal = errors.New("no plugin works")
	}
	if fatal != nil {
		c.dismiss()
		return nil, fatal
	}
	return c, nil
}

func (c *crew) add(p *engine.Plugin) {
	for _, other := range c.plugins {
		if other.Solver.String() == p.Solver.String() {
			c.Warn(fmt.Sprintf("passing over %s: it is %v, and so is %s", p.Path, p.Solver, other.Path))
			p.Close()
			return
		}
	}
	c.plugins = append(c.plugins, p)
}

// keep dismisses the plugins that are not wanted.
func (c *crew) keep(wanted func(*engine.Plugin) bool) {
	c.plugins = slices.DeleteFunc(c.plugins, func(p *engine.Plugin) bool {
		if wanted(p) {
			return false
		}
		p.Close()
		return true
	})
}

// dismiss ends all work and waits until every plugin process is gone.
func (c *crew) dismiss() {
	c.Close()
	var closing sync.WaitGroup
	for _, p := range c.plugins {
		closing.Go(p.Close)
	}
	closing.Wait()
}

// givenUp names the plugins that were given up.
func (c *crew) givenUp() []string {
	var names []string
	for _, p := range c.plugins {
		if c.GaveUp(p) != nil {
			names = append(names, p.Name)
		}
	}
	return names
}

func (c *crew) noneLeft() error {
	return fmt.Errorf("no plugin is left to go on with after %s", strings.Join(c.givenUp(), ", "))
}
