package strategies

import (
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/learn"
	"polyplay/wasm/portrait"
)

func (p *Panel) portrait() figure.Portrait {
	all := p.strategies()
	for i := range all.Players {
		// The portrait marks every QRE itself or, without a temperature, every Nash equilibrium.
		all.Players[i].QRE = nil
		if !p.chosen && len(p.background.picture.Rests) > 0 && !p.Session.Settings().HasKL() {
			all.Players[i].Nash = nil
		}
	}
	shown := figure.Portrait{
		Strategies: all, Plane: p.plane(), Picture: p.background.picture, Timely: p.background.timely,
	}
	switch {
	case len(all.Trails) > 1:
		shown.Condition = "under “" + p.Session.Picked().Label() + "”"
	case p.Session.Settings().Learning.Feedback != learn.Exact:
		shown.Condition = "with this seed"
	}
	return shown
}

func (p *Panel) plane() portrait.Plane { return portrait.PlaneOf(p.Session.Scenario().Game()) }

func (p *Panel) portraitView() content {
	p.background.ask(p.Session)
	shown := p.portrait()
	node := widget.Figure(summary(shown.Strategies)+shown.Summary(),
		widget.Picture(shown.DrawBackground),
		widget.Animation(func(c *draw.Canvas) { p.spaces = p.portrait().DrawPlay(c, p.pointer()) }),
	).ID("portrait").State("aria-busy", p.background.busy).Flag("data-stale", p.background.stale)
	export := func(c *draw.Canvas) {
		p.portrait().DrawBackground(c)
		p.portrait().DrawPlay(c, nil)
	}
	if p.background.busy {
		export = nil
	}
	return content{
		body: p.withStartKeys(p.withStarts(p.hover.Over(node))), export: export, options: p.background.options(),
	}
}
