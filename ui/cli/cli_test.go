package cli

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"epure/assets/lang"
	"epure/model"
)

var dome = reference("roubakine-1953")

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}

func TestFailuresHaveTheirStatusAndNameTheRemedy(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out")
	for _, c := range []struct {
		status int
		args   []string
		says   string
	}{
		{wrongUsage, []string{"slove"}, "no command or file"},
		{wrongUsage, []string{"solve"}, "--help"},
		{wrongUsage, []string{"solve", dome, "--method", "magic"}, "least-squares"},
		{wrongUsage, []string{"steps", dome}, "case"},
		{wrongUsage, []string{"new", "igloo", "-o", out}, "geodesic"},
		{badInput, []string{"solve", "nowhere.epure"}, "nowhere.epure"},
		{badInput, []string{"influence", dome, "--bar", "9-9"}, "choose among 1-5"},
		{badInput, []string{"influence", dome, "--bar", "1-5", "--method", "recurrence"}, "girder"},
		{badInput, []string{"solve", dome, "--method", "least-squares", "--cut", "1-5"}, "cut other bars"},
		{badInput, []string{"export", dome, "-o", filepath.Join(out, "no", "a.png")}, "a.png"},
		{mechanism, []string{"solve", reference("hidden-mechanism")}, "loose nodes"},
		{mechanism, []string{"report", reference("hidden-mechanism"), "-o", out + ".pdf"}, "loose nodes"},
		{mechanism, []string{"new", "network", "--sides", "8", "-o", out + ".epure"}, "even"},
	} {
		if stdout, stderr := run(t, c.status, c.args...); stdout != "" || !strings.Contains(stderr, c.says) {
			t.Errorf("epure %v printed %q and said %q, want %q", c.args, stdout, stderr, c.says)
		}
	}
}

func TestEveryCommandHasHelp(t *testing.T) {
	for _, c := range (Options{}).root().Commands() {
		if out, _ := run(t, done, c.Name(), "--help"); !strings.Contains(out, "epure "+c.Name()) {
			t.Errorf("%s: %q", c.Name(), out)
		}
	}
	if out, _ := run(t, done, "--version"); !strings.Contains(out, Version) {
		t.Error(out)
	}
}

func TestTablesHaveUnits(t *testing.T) {
	for want, args := range map[string][]string{
		"Force (tf)": {"solve", dome}, "T′ (tf)": {"antiproject", dome}, "0.2357": {"influence", dome, "--bar", "1-5"},
		"Length (m)": {"cutlist", dome}, "−1.207": {"steps", dome, "--case", "F5"},
	} {
		if out, _ := run(t, done, args...); !strings.Contains(out, want) {
			t.Errorf("epure %v lacks %q:\n%s", args, want, out)
		}
	}
}

func TestTheDrawnEndsLieOnTheAntiprojection(t *testing.T) {
	got := output(t, done, "antiproject", dome)
	end := func(k int) model.Point {
		return model.Point{X: got[fmt.Sprintf("/bars/1-6/ends/%d/0", k)], Y: got[fmt.Sprintf("/bars/1-6/ends/%d/1", k)]}
	}
	near(t, "the diagonal's distance", math.Abs(end(0).Cross(end(1).Sub(end(0)).Unit())), 2.53, 0.005)
	near(t, "T′ of the rib", got["/cases/F5/tensions/1-5"], -2.0/3/math.Sqrt2, 1e-9)
}

func TestStepsFindEveryForce(t *testing.T) {
	want, found := output(t, done, "solve", reference("reichstag")), 0
	for path, force := range output(t, done, "steps", reference("reichstag"), "--case", "wind") {
		_, bar, _ := strings.Cut(path, "/found/")
		near(t, path, force, want["/cases/wind/forces/"+bar], 1e-9)
		found++
	}
	if found != 24 {
		t.Errorf("%d forces", found)
	}
}

func TestOneAxlesEnvelopeIsTheLinesPeak(t *testing.T) {
	path := filepath.Join(t.TempDir(), "girder.epure")
	run(t, done, "new", "girder", "--panels", "8", "-o", path)
	m, err := model.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	m.Trains = []model.Train{{ID: "one", Axles: []model.Axle{{Load: 10}}, Uniform: 2}}
	if err := m.Save(path); err != nil {
		t.Fatal(err)
	}
	bar, deck, peak := m.Bars[len(m.Bars)/2].ID, m.Paths[0].ID, 0.0
	line := output(t, done, "influence", path, "--bar", bar, "--path", deck)
	for k := range m.Paths[0].Nodes {
		peak = max(peak, line[fmt.Sprint("/line/ordinates/", k)])
	}
	got := output(t, done, "envelope", path, "--path", deck, "--train", "one")
	near(t, "the largest force", got["/bars/"+bar+"/max"], 10*peak+2*line["/line/positiveArea"], 1e-9)
}

func TestAGeneratedDomesCutList(t *testing.T) {
	path := filepath.Join(t.TempDir(), "dome.epure")
	run(t, done, "new", "geodesic", "--frequency", "3", "--portion", "5/8", "--radius", "5", "-o", path)
	got := output(t, done, "cutlist", path, "--hub", "40mm")
	for i, want := range [][2]float64{{30, 0.34862}, {55, 0.40355}, {80, 0.41241}} {
		near(t, "a count", got[fmt.Sprintf("/struts/%d/count", i)], want[0], 0)
		near(t, "a cut length", got[fmt.Sprintf("/struts/%d/cut", i)], 5*want[1]-0.08, 5*0.5e-5)
	}
}

func TestTuneWritesARounderTruss(t *testing.T) {
	from, to := reference("two-stage"), filepath.Join(t.TempDir(), "round.epure")
	if out, _ := run(t, done, "tune", from, "-o", to); !strings.Contains(out, "before and") {
		t.Error(out)
	}
	ratio := func(path string) (worst float64) {
		got := output(t, done, "solve", path)
		for key, least := range got {
			if stem, ok := strings.CutSuffix(key, "semiAxes/2"); ok && least > 0 {
				worst = max(worst, got[stem+"semiAxes/0"]/least)
			}
		}
		return worst
	}
	if ratio(to) >= ratio(from) {
		t.Errorf("the ratio went from %g to %g", ratio(from), ratio(to))
	}
}

func TestCommandsIgnoreTheSystemsLanguage(t *testing.T) {
	english, _ := run(t, done, "steps", dome, "--case", "F5", "--json")
	for _, name := range []string{"LANG", "LC_ALL", "LANGUAGE"} {
		t.Setenv(name, "de_DE.UTF-8")
	}
	lang.Set("de")
	if german, _ := run(t, done, "steps", dome, "--case", "F5", "--json"); german != english {
		t.Error("the JSON changed with the language")
	}
}

func TestExportFollowsTheExtension(t *testing.T) {
	for extension, start := range map[string]string{".png": "\x89PNG", ".SVG": "<?xml", ".pdf": "%PDF"} {
		path := filepath.Join(t.TempDir(), "figure"+extension)
		run(t, done, "export", dome, "--bar", "1-5", "--dpi", "72", "-o", path)
		if data, _ := os.ReadFile(path); !strings.HasPrefix(string(data), start) {
			t.Errorf("%s starts with %.8q", extension, data)
		}
	}
}
