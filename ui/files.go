package ui

import (
	"cmp"
	"path/filepath"
	"strings"

	"epure/assets"
	"epure/assets/lang"
	"epure/model"
	"epure/ui/internal/form"
	"epure/ui/internal/widgets"
)

// files opens and saves the window's document.
type files struct {
	*window
	name   string // of a document that has no file
	folder string // where the last file was
}

func (f *files) stem() string {
	if f.ed.Path == "" {
		return cmp.Or(f.name, lang.T("untitled"))
	}
	return strings.TrimSuffix(filepath.Base(f.ed.Path), filepath.Ext(f.ed.Path))
}

func (f *files) title() string {
	mark := ""
	if f.ed.Modified() {
		mark = " *"
	}
	return f.stem() + mark + " – Épure"
}

// whenSaved goes on at once if nothing would be lost, and else asks first.
func (f *files) whenSaved(next func()) {
	if !f.ed.Modified() {
		next()
		return
	}
	widgets.Ask(f, lang.T("Save your work?"), lang.T("%s has changes that are not saved.", f.stem()),
		form.Action(lang.T("Cancel"), func() {}), form.Action(lang.T("Discard"), next), form.Action(lang.T("Save"), func() { f.save(next) }).Main())
}

func (f *files) load(m *model.Model, name, path string) {
	f.name = name
	f.ed.Load(m, path)
}

func (f *files) blank() {
	f.whenSaved(func() { f.load(&model.Model{Units: f.ed.PreferredUnits()}, "", "") })
}

func (f *files) example(name string) {
	m, err := exampleModel(name)
	if f.complain(lang.T("Cannot open"), err); err != nil {
		return
	}
	f.load(m, name, "")
	if b := m.BarIndex("1-5"); name == "roubakine-1953" {
		f.ed.Select(nil, []int{b})
		f.ed.FitAll()
	}
}

func exampleModel(name string) (*model.Model, error) {
	data, err := assets.ExampleFile(name)
	if err != nil {
		return nil, err
	}
	return model.Decode(data)
}

// choose asks for a path, starting where the last file was.
func (f *files) choose(c widgets.Chooser, chosen func(path string)) {
	c.Folder, c.Chosen = cmp.Or(f.folder, "."), func(path string) {
		f.folder = filepath.Dir(path)
		f.safely(func() { chosen(path) })
	}
	c.Show(f)
}

// chooseToWrite asks for a path to write to, with the first of some extensions proposed.
func (f *files) chooseToWrite(title, stem string, extensions []string, chosen func(path string)) {
	f.choose(widgets.Chooser{Title: title, Verb: lang.T("Save"), Name: stem + extensions[0], Extensions: extensions, Saving: true}, chosen)
}

func (f *files) chooseToOpen() {
	f.whenSaved(func() {
		f.choose(widgets.Chooser{Title: lang.T("Open"), Verb: lang.T("Open"), Extensions: []string{".epure"}}, f.open)
	})
}

func (f *files) open(path string) {
	m, err := model.Open(path)
	if f.complain(lang.T("Cannot open"), err); err == nil {
		f.folder = filepath.Dir(path)
		f.load(m, "", path)
	}
}

func (f *files) save(next func()) {
	if f.ed.Path == "" {
		f.saveAs(next)
	} else {
		f.write(f.ed.Path, next)
	}
}

func (f *files) saveAs(next func()) {
	f.chooseToWrite(lang.T("Save as"), f.stem(), []string{".epure"}, func(path string) { f.write(path, next) })
}

func (f *files) write(path string, next func()) {
	err := f.ed.Save(path)
	if f.complain(lang.T("Cannot save"), err); err == nil {
		f.ed.Tell(lang.T("Saved %s", filepath.Base(path)))
		next()
	}
}

func (f *files) quit() { f.whenSaved(f.Close) }
