package mayor

import (
	"context"
	"errors"

	"epure/assets/lang"
	"epure/model"
)

// Extremes are the least and the greatest force that a moving load causes, and where it then stands.
type Extremes struct {
	Min, Max     float64
	MinAt, MaxAt Position
}

// stand is one position of a train at which an extreme can occur.
type stand struct {
	Position
	shares []Share
}

// stands returns every position with an axle on a node. Between them a force is
// linear in the position, so they hold every extreme exactly. The force jumps
// where an axle leaves the path, so there the limits from both sides count too.
func stands(stations []float64, t model.Train) []stand {
	length, reach := stations[len(stations)-1], 0.0
	for _, axle := range t.Axles {
		reach = max(reach, axle.Offset)
	}
	all := []stand{{Position: Position{-reach - length/10, 1}}} // clear of the path
	for _, direction := range []float64{1, -1} {
		for _, axle := range t.Axles {
			for i, s := range stations {
				at := Position{s - direction*axle.Offset, direction}
				all = append(all, stand{at, at.shares(stations, t, 0)})
				if i == 0 || i == len(stations)-1 {
					lean := float64(min(i, 1)*2 - 1)
					all = append(all, stand{Position{at.Station + lean*1e-10*(length+reach), direction}, at.shares(stations, t, lean)})
				}
			}
		}
	}
	return all
}

// Extremes returns the line's extremes under a train, with its uniform load wherever that makes them worse.
func (l InfluenceLine) Extremes(t model.Train) Extremes { return l.extremes(t, stands(l.Stations, t)) }

func (l InfluenceLine) extremes(t model.Train, all []stand) Extremes {
	e := Extremes{MinAt: all[0].Position, MaxAt: all[0].Position}
	for i := range all {
		// Of positions that are as bad within rounding, the first is reported.
		if force := l.Under(all[i].shares); force > e.Max*(1+1e-12) {
			e.Max, e.MaxAt = force, all[i].Position
		} else if force < e.Min*(1+1e-12) {
			e.Min, e.MinAt = force, all[i].Position
		}
	}
	positive, negative := l.Areas()
	e.Max, e.Min = e.Max+max(t.Uniform*positive, t.Uniform*negative), e.Min+min(t.Uniform*positive, t.Uniform*negative)
	return e
}

// Lines returns the influence line of every bar along a path, from one solution for each of its nodes.
func (a *Analysis) Lines(ctx context.Context, p model.Path) ([]InfluenceLine, error) {
	bars, stops := len(a.weights), len(p.Nodes)
	if bars*stops > 100_000_000 {
		return nil, errors.New(lang.T("%d bars times %d nodes of the path is more than 100 million ordinates; shorten the path", bars, stops))
	}
	lines, store, stations := make([]InfluenceLine, bars), make([]float64, bars*stops), Stations(a.Model, p)
	for b := range lines {
		lines[b] = InfluenceLine{stations, store[b*stops:][:stops]}
	}
	actions := a.Model.Actions(-1)
	for i, n := range p.Nodes {
		actions.Forces[n][2] = -1
		r, err := a.Respond(actions)
		if err = errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
		actions.Forces[n][2] = 0
		for b, force := range r.Forces {
			lines[b].Ordinates[i] = force
		}
	}
	return lines, nil
}

// Envelope returns every bar's extremes under a train that runs both ways along a path.
func (a *Analysis) Envelope(ctx context.Context, p model.Path, t model.Train) ([]Extremes, error) {
	lines, err := a.Lines(ctx, p)
	if err != nil {
		return nil, err
	}
	all, envelope := stands(Stations(a.Model, p), t), make([]Extremes, len(lines))
	for b := 0; b < len(lines) && ctx.Err() == nil; b++ {
		envelope[b] = lines[b].extremes(t, all)
	}
	return envelope, ctx.Err()
}
