package equilibrium_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
)

func firstActions(g game.Game) game.Profile {
	profile := g.Split(make([]float64, g.Size()))
	for _, strategy := range profile {
		copy(strategy, []float64{1})
	}
	return profile
}

// failures asks every public entry about g.
func failures(ctx context.Context, g game.Game) map[string]error {
	errs := map[string]error{}
	_, errs["QRE"] = equilibrium.QRE(ctx, g, 0.1)
	_, errs["Nash"] = equilibrium.Nash(ctx, g)
	_, errs["Path"] = equilibrium.Path(ctx, g, 10)
	_, errs["All"] = equilibrium.All(ctx, g)
	_, errs["Pure"] = equilibrium.Pure(ctx, g)
	_, errs["Describe"] = equilibrium.Describe(ctx, g)
	_, errs["UniqueAbove"] = equilibrium.UniqueAbove(ctx, g)
	_, errs["Branches"] = equilibrium.Branches(ctx, g)
	_, errs["QREs"] = equilibrium.QREs(ctx, g, 0.1)
	_, errs["Warm"] = equilibrium.Warm(ctx, g, firstActions(g), 0.1)
	return errs
}

func TestMalformedGamesAreRefused(t *testing.T) {
	for cause, g := range sample.Malformed() {
		for entry, err := range failures(t.Context(), g) {
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s, %s: got %v", entry, cause, err)
			}
		}
	}
}

func TestSolversStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, g := range []game.Game{generate(t, paper), sample.New(1).General()} {
		for entry, err := range failures(ctx, g) {
			if !errors.Is(err, context.Canceled) || errors.Is(err, equilibrium.ErrUncertified) {
				t.Errorf("%s: got %v", entry, err)
			}
		}
	}
}
