package cli

import (
	"github.com/spf13/cobra"

	"epure/model"
	"epure/render"
)

func (o Options) export() *cobra.Command {
	var figure, out string
	c := o.onFile("export FILE -o OUT", "Write a figure", func(m *model.Model) error {
		s, err := o.study(m, 0)
		if err != nil {
			return err
		}
		v := render.View{Figure: render.Figure(figure), Size: model.Point{X: 680, Y: 680}}
		v.Camera = render.Fit(s, v)
		return render.Draw(s, v).Save(out, render.Output{})
	})
	choose(c, &figure, "figure", "what to draw", "epure", "plan", "front", "side", "ellipsoids")
	outputFlag(c, &out, "the file to write")
	return c
}
