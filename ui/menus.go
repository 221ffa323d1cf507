package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"epure/assets"
	"epure/assets/lang"
	"epure/render"
)

// menus is the menu bar and the menus that pop up.
type menus struct {
	*window
	main  *fyne.MainMenu
	items map[*fyne.MenuItem]*command // of the bar
}

func newMenus(w *window) *menus {
	m := &menus{window: w, items: map[*fyne.MenuItem]*command{}}
	view := m.menu(lang.T("View"), "fit", "fill", "zoom in", "zoom out", "", "hide", "isolate", "show all", "")
	view.Items = append(view.Items, submenu(m.layers()), submenu(m.menu(lang.T("Theme"), "system", "light", "dark")))
	m.main = fyne.NewMainMenu(
		m.menu(lang.T("File"), "new", "open", "", "save", "save as", "", "export", "", "quit"),
		m.menu(lang.T("Edit"), "undo", "redo", "", "delete", "", "select all", "select ring", "select section", "select alike", "", "reset hinges"),
		m.menu(lang.T("Draw"), "select", "bar", "node", "support", "load"),
		view, m.examples())
	w.SetMainMenu(m.main)
	return m
}

func submenu(menu *fyne.Menu) *fyne.MenuItem {
	return &fyne.MenuItem{Label: menu.Label, ChildMenu: menu}
}

func (m *menus) item(c *command) *fyne.MenuItem {
	item := &fyne.MenuItem{Label: c.title, Shortcut: c.shortcut(), Disabled: !c.isEnabled(), Checked: c.isChecked(), IsQuit: c == m.commands["quit"]}
	item.Action = func() {
		if menu, open := m.Canvas().Overlays().Top().(interface{ Dismiss() }); open {
			menu.Dismiss()
		}
		m.run(c)
	}
	if m.main == nil {
		m.items[item] = c
	}
	return item
}

// menu returns a menu of commands by their ids, with a line for an empty one.
func (m *menus) menu(title string, ids ...string) *fyne.Menu {
	menu := fyne.NewMenu(title)
	for _, id := range ids {
		if id == "" {
			menu.Items = append(menu.Items, fyne.NewMenuItemSeparator())
		} else {
			menu.Items = append(menu.Items, m.item(m.commands[id]))
		}
	}
	return menu
}

func (m *menus) layers() *fyne.Menu {
	menu, ed := fyne.NewMenu(lang.T("Layers")), m.ed
	for _, l := range render.AllLayers() {
		menu.Items = append(menu.Items, m.item(&command{title: l.Title(), checked: func() bool { return !ed.Off.Has(l) }, do: func() {
			ed.Off = ed.Off.With(l, !ed.Off.Has(l))
			ed.Refresh()
		}}))
	}
	return menu
}

func (m *menus) examples() *fyne.Menu {
	menu := fyne.NewMenu(lang.T("Examples"))
	for _, e := range assets.Examples() {
		menu.Items = append(menu.Items, m.item(&command{title: lang.T(e.Title), do: func() { m.files.whenSaved(func() { m.files.example(e.Name) }) }}))
	}
	return menu
}

// context returns the menu of a right click: what can be done to the selection.
func (m *menus) context() *fyne.Menu {
	ids := []string{"select ring", "select section", "select alike", "", "delete", "", "hide", "isolate", "show all"}
	if m.ed.Selection.Empty() {
		ids = []string{"select all", "show all", "", "fit", "fill", "", "export"}
	}
	menu := m.menu("", ids...)
	menu.Items = slices.DeleteFunc(menu.Items, func(i *fyne.MenuItem) bool { return i.Disabled })
	return menu
}

// display brings the bar up to date. Fyne builds it anew on a refresh, so that waits until something differs.
func (m *menus) display() {
	changed := false
	for item, c := range m.items {
		if disabled, checked := !c.isEnabled(), c.isChecked(); disabled != item.Disabled || checked != item.Checked {
			item.Disabled, item.Checked, changed = disabled, checked, true
		}
	}
	if changed {
		m.main.Refresh()
	}
}
