package cli

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"epure/model"
	"epure/model/cutlist"
	"epure/render"
	"epure/ui/internal/note"
)

type paperFlags struct{ paper, style string }

func (f *paperFlags) add(c *cobra.Command) {
	c.Flags().Var(choice{&f.paper, render.Papers()}, "paper", "the size of the paper")
	choose(c, &f.style, "style", "colours, or black ink", string(render.Colour), string(render.BlackInk), string(render.Light), string(render.Dark))
}

func (f *paperFlags) options(o Options) note.Options {
	return note.Options{Paper: f.paper, Style: render.Style(f.style), Progress: o.progress("writing")}
}

type exportFlags struct {
	paperFlags
	figure, loading, bar, node, path, show, scale, out string
	with, without                                      []string
	output                                             render.Output
	approximations                                     bool
}

func (f *exportFlags) page() (render.Page, error) {
	page := render.Page{Figure: render.Figure(f.figure), Paper: f.paper, Style: render.Style(f.style)}
	if !slices.Contains([]string{".png", ".svg", ".pdf", ".dxf"}, strings.ToLower(filepath.Ext(f.out))) {
		return page, misused("end the output's name in .png, .svg, .pdf or .dxf")
	}
	if !(f.output.DPI > 0) {
		return page, misused("--dpi must be above zero")
	}
	if f.scale == "" {
		return page, nil
	}
	over, under, ratio := strings.Cut(f.scale, ":")
	if !ratio {
		over, under = "1", over
	}
	a, errA := strconv.ParseFloat(over, 64)
	b, errB := strconv.ParseFloat(under, 64)
	if page.Scale = b / a; errA != nil || errB != nil || !(page.Scale > 0) {
		return page, misused("write --scale as in 1:100")
	}
	return page, nil
}

func (f *exportFlags) setLayers(s *render.Subject) error {
	all := render.AllLayers()
	names := idsOf(all, render.Layer.String)
	for side, asked := range [][]string{f.with, f.without} {
		for _, name := range asked {
			i := slices.Index(names, name)
			if i < 0 {
				return misused("there is no layer %q; choose among %s", name, strings.Join(names, ", "))
			}
			s.Off = s.Off.With(all[i], side == 1)
		}
	}
	return nil
}

// dress selects in the subject what the flags name.
func (f *exportFlags) dress(s *render.Subject) (err error) {
	m := s.Model
	if s.Traffic.Approximations = f.approximations; f.path != "" {
		if s.Traffic.Path, err = findPath(m, f.path); err != nil {
			return err
		}
	}
	if f.node != "" {
		s.Selection.Nodes = make([]int, 1)
		if s.Selection.Nodes[0], err = findNode(m, f.node); err != nil {
			return err
		}
	}
	if f.bar != "" {
		of, err := findSource(m, f.bar)
		if err != nil {
			return err
		}
		if of.Kind == render.OnBar {
			s.Selection.Bars = []int{of.Index}
		}
		if s.Analysis != nil {
			s.Field = render.FieldOf(s.Analysis, of)
		}
	}
	s.Overlay = map[string]func() render.Overlay{"forces": s.Forces, "deflection": s.Deflection, "influence": s.Influence,
		"cut-list": func() render.Overlay { return render.Lettered(cutlist.Struts(m), len(m.Bars)) },
		"truss":    func() render.Overlay { return render.Overlay{} }}[f.show]()
	return f.setLayers(s)
}

func (o Options) export() *cobra.Command {
	var f exportFlags
	c := o.onFile("export FILE -o OUT", "Write a figure as PNG, SVG or PDF, or the épure as DXF", func(m *model.Model) error {
		page, err := f.page()
		if page.Figure == render.InfluenceLine && f.bar == "" || page.Figure == render.Displacement && f.node == "" {
			err = misused("the figure influence-line needs --bar, and displacement needs --node")
		}
		loading, loadingErr := findLoading(m, f.loading)
		if err = cmp.Or(err, loadingErr); err != nil {
			return err
		}
		s, err := o.study(m, loading)
		if err != nil {
			return err
		}
		if err := f.dress(s); err != nil {
			return err
		}
		scene, err := render.Compose(s, page)
		if err != nil {
			return cmp.Or(looseness(s), err)
		}
		if err := scene.Save(o.ctx, f.out, f.output); err != nil {
			return err
		}
		if s.Mechanism != nil {
			o.say("wrote " + f.out + ", without forces")
		}
		return looseness(s)
	})
	flags := c.Flags()
	choose(c, &f.figure, "figure", "what to draw", "epure", "plan", "front", "side", "ellipsoids", "sheet", "influence-line", "cremona", "williot", "plates", "fields", "displacement")
	choose(c, &f.show, "show", "what is laid over the truss", "forces", "deflection", "influence", "cut-list", "truss")
	flags.StringVar(&f.loading, "case", "", "the case or combination (default: the first)")
	flags.StringVar(&f.bar, "bar", "", "the bar, or link, whose influence is drawn")
	flags.StringVar(&f.node, "node", "", "the node whose plate is in focus")
	flags.StringVar(&f.path, "path", "", "the path of an influence line (default: the first)")
	flags.BoolVar(&f.approximations, "approximations", false, "draw Résal's and Foulon's lines over a girder's")
	flags.StringVar(&f.scale, "scale", "", "a scale such as 1:100 (default: whatever fits)")
	flags.Float64Var(&f.output.DPI, "dpi", 192, "the resolution of a PNG")
	flags.BoolVar(&f.output.Transparent, "transparent", false, "leave the paper out")
	flags.StringSliceVar(&f.with, "with", nil, "layers to switch on: "+strings.Join(idsOf(render.AllLayers(), render.Layer.String), ", "))
	flags.StringSliceVar(&f.without, "without", nil, "layers to switch off")
	f.add(c)
	outputFlag(c, &f.out, "the file to write; its extension picks the format")
	return c
}

func isPDF(path string) bool { return strings.EqualFold(filepath.Ext(path), ".pdf") }

func (o Options) report() *cobra.Command {
	var paper paperFlags
	var out string
	c := o.onFile("report FILE -o OUT.pdf", "Write the calculation note", func(m *model.Model) error {
		if !isPDF(out) {
			return misused("end the output's name in .pdf")
		}
		s, err := o.study(m, 0)
		if err != nil || s.Mechanism != nil {
			return cmp.Or(err, looseness(s))
		}
		return note.Report(o.ctx, s, out, paper.options(o))
	})
	paper.add(c)
	outputFlag(c, &out, "the PDF to write")
	return c
}
