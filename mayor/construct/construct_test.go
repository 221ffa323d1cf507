package construct_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"epure/mayor"
	"epure/mayor/construct"
	"epure/mayor/internal/trial"
	"epure/model"
)

func agrees(t *testing.T, m *model.Model) {
	t.Helper()
	a := trial.Must(mayor.Analyse(m))(t)
	drawn := trial.Must(a.By(trial.Must(construct.Method(m))(t)))(t)
	for i, want := range a.Responses {
		trial.Close(t, "forces", drawn.Responses[i].Forces, want.Forces, 1e-9, 1e-3)
		trial.Close(t, "displacements", trial.Flat(drawn.Responses[i].Displacements), trial.Flat(want.Displacements), 1e-9, 1e-9)
	}
	for b := 0; b < len(m.Bars); b += 1 + len(m.Bars)/5 {
		trial.Close(t, "field", trial.Flat(trial.Must(construct.Field(m, b))(t)), trial.Flat(a.Field(b)), 1e-9, 1e-3)
	}
	for _, topic := range []construct.Topic{construct.Forces, construct.Cremona} {
		found := slices.Repeat([]float64{math.NaN()}, len(m.Bars))
		for _, step := range explained(t, m, construct.Request{Topic: topic}).Steps {
			for _, f := range step.Found {
				if !math.IsNaN(found[f.Bar]) {
					t.Fatalf("bar %s is found twice", m.Bars[f.Bar].ID)
				}
				found[f.Bar] = f.Value
			}
		}
		trial.Close(t, "found", found, a.Responses[0].Forces, 1e-9, 1e-3)
	}
	for _, topic := range []construct.Topic{construct.Chain, construct.Williot, construct.Sum, construct.BarImage} {
		explained(t, m, construct.Request{Topic: topic, Loading: len(a.Responses) - 1, Bar: len(m.Bars) / 2, Node: len(m.Nodes) - 1})
	}
}

// explained returns a construction, of which no word or mark may be unfit to show.
func explained(t *testing.T, m *model.Model, r construct.Request) *construct.Construction {
	t.Helper()
	c := trial.Must(construct.Explain(m, r))(t)
	for _, step := range c.Steps {
		if text := fmt.Sprint(step.Text, step.Equation, step.Marks); step.Text == "" || strings.Contains(text, "NaN") || strings.Contains(text, "Inf") || strings.Contains(text, "%!") || strings.Contains(step.Equation, "–") {
			t.Fatalf("topic %d has the step %s", r.Topic, text)
		}
	}
	return c
}

func TestConstructionsAgreeWithTheSolver(t *testing.T) {
	trial.Stable(t, agrees)
	for seed := range uint64(120) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { agrees(t, trial.Random(seed)) })
	}
	for _, description := range []string{"schwedler", "geodesic frequency 3", "kiewitt", "lamella", "network", "zimmermann", "pylon", "grid modules 4",
		"girder type warren", "girder type pratt", "girder type rhombic deck half-posts", "girder panels 30"} {
		t.Run(description, func(t *testing.T) { agrees(t, trial.Generated(t, description)) })
	}
}

func story(c *construct.Construction) string {
	var all []string
	for _, step := range c.Steps {
		all = append(all, step.Text, step.Equation)
	}
	return strings.Join(all, "\n")
}

func TestEachTrussTakesTheMeansThatItNeeds(t *testing.T) {
	for name, want := range map[string][]string{
		"roubakine-1953": {"Culmann", "pass through one point"}, "schwedler-108": {"Culmann"}, "reichstag": {"exchange a bar"},
		"foulon-rhombic": {"fixes the reactions"}, "foulon-crossed": {"fixes the reactions", "8 redundant bars. Cut b1-t1, b2-t2"},
	} {
		text := story(explained(t, trial.Case(t, name), construct.Request{}))
		for _, words := range want {
			if !strings.Contains(text, words) {
				t.Errorf("%s: no step says %q", name, words)
			}
		}
		if strings.Contains(text, "exchange a bar") != (name == "reichstag") {
			t.Errorf("%s: bar exchange is the last resort", name)
		}
	}
}

func TestRoubakinesOrderAndChain(t *testing.T) {
	m := trial.Case(t, "roubakine-1953")
	var order []string
	for _, step := range explained(t, m, construct.Request{}).Steps {
		if step.AsksPlate() {
			order = append(order, fmt.Sprint(m.Nodes[step.Plate].ID, ":", len(step.Found)))
		}
	}
	if got := strings.Join(order, " "); got != "5:1 6:3 7:3 8:3 5:2" {
		t.Errorf("the order is %s", got)
	}
	chain := story(explained(t, m, construct.Request{Topic: construct.Chain}))
	for _, want := range []string{"(eq. 6): ω × 6 = 1 + 0;  ω = 0.1667 /m", "(eq. 7)", "v(5) = 0.1667 / 0.7071 = 0.2357 /m;  v(8) = 0.08333 / 0.7071 = 0.1179 /m"} {
		if !strings.Contains(chain, want) {
			t.Errorf("the chain lacks %q:\n%s", want, chain)
		}
	}
}

func TestForcePolygonsClose(t *testing.T) {
	trial.Stable(t, func(t *testing.T, m *model.Model) {
		for _, step := range explained(t, m, construct.Request{}).Steps {
			var sum model.Point
			perimeter := 0.0
			for _, mark := range step.Marks {
				if mark.Sheet == construct.OnDiagram && mark.Shape == construct.Arrow {
					sum, perimeter = sum.Add(mark.To.Sub(mark.From)), perimeter+mark.To.Sub(mark.From).Norm()
				}
			}
			if sum.Norm() > 1e-6*perimeter {
				t.Errorf("the polygon is open by %v: %s", sum, step.Text)
			}
		}
	})
}

func TestCremonasDiagramIsReciprocalOrSaysWhyNot(t *testing.T) {
	for _, m := range []*model.Model{trial.Case(t, "foulon-crossed"), trial.Case(t, "foulon-rhombic"), trial.Generated(t, "girder type warren")} {
		c, forces := explained(t, m, construct.Request{Topic: construct.Cremona}), trial.Must(mayor.Analyse(m))(t).Responses[0].Forces
		if !c.Cumulative {
			t.Fatalf("%s: %s", m.Title, c.Steps[0].Text)
		}
		for _, step := range c.Steps {
			for _, mark := range step.Marks {
				if b, d := mark.Bar-1, mark.To.Sub(mark.From); b >= 0 {
					e := m.Span(b).Unit()
					trial.Close(t, m.Bars[b].ID, []float64{d.Norm(), d.Cross(model.Point{X: e[0], Y: e[2]})}, []float64{math.Abs(forces[b]), 0}, 1e-9, 1)
				}
			}
		}
	}
	c := explained(t, trial.Generated(t, "girder type rhombic deck crossings"), construct.Request{Topic: construct.Cremona})
	if c.Cumulative || !strings.Contains(c.Steps[0].Text, "x1 is loaded but lies inside") {
		t.Errorf("got %s", c.Steps[0].Text)
	}
}

func TestWilliotsDiagramClosesAtEveryPost(t *testing.T) {
	m := trial.Case(t, "foulon-crossed")
	c, checks, points := explained(t, m, construct.Request{Topic: construct.Williot}), 0, map[string]model.Point{}
	for _, step := range c.Steps {
		if from, force, ok := strings.Cut(strings.TrimPrefix(step.Equation, "from the diagram "), ", from its force "); ok && from == force {
			checks++
		}
		for _, mark := range step.Marks {
			points[mark.Text] = mark.From
		}
	}
	if checks != 8 {
		t.Errorf("%d posts close, want 8", checks)
	}
	for n, want := range trial.Must(mayor.Analyse(m))(t).Responses[0].Displacements {
		got := points[m.Nodes[n].ID+"′"].Sub(points[m.Nodes[n].ID+"″"])
		trial.Close(t, "from ″ to ′", []float64{got.X, got.Y}, []float64{want[0], want[2]}, 1e-9, 1e-3)
	}
}

func TestPracticeJudgesPlatesAndCentres(t *testing.T) {
	m := trial.Case(t, "roubakine-1953")
	c := explained(t, m, construct.Request{})
	for node, want := range map[string]string{"5": "Right", "7": "Plate 5′ works too", "1": "No"} {
		if right, why := c.JudgePlate(1, m.NodeIndex(node)); !strings.Contains(why, want) || right != (want != "No") {
			t.Errorf("plate %s: %v, %s", node, right, why)
		}
	}
	turn := explained(t, m, construct.Request{Topic: construct.Chain}).Steps[1]
	near, _ := turn.JudgeCentre(model.Point{X: 2.8}, 0.1)
	if far, why := turn.JudgeCentre(model.Point{X: 2}, 0.1); !near || far || !strings.Contains(why, "5-6, 4-5") {
		t.Errorf("got %v, %v, %s", near, far, why)
	}
}

func TestAMechanismHasNoConstruction(t *testing.T) {
	m := trial.Case(t, "hidden-mechanism")
	if _, err := construct.Explain(m, construct.Request{}); err == nil {
		t.Error("it was constructed")
	}
}

func BenchmarkSteps(b *testing.B) {
	for name, description := range map[string]string{"schwedler-204": "schwedler ribs 17 storeys 4 crown open", "grid-200": "grid modules 5", "lamella-208": "lamella"} {
		m := trial.Generated(b, description)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				trial.Must(construct.Explain(m, construct.Request{}))(b)
			}
		})
	}
}
