package ui

import (
	"maps"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"epure/assets/lang"
	"epure/ui/internal/editor"
	"epure/ui/internal/widgets"
)

// commandTable returns every command by its id.
func (w *window) commandTable() map[string]*command {
	all := map[string]*command{}
	for _, group := range []map[string]*command{w.fileCommands(), w.editCommands(), w.toolCommands(), w.viewCommands()} {
		maps.Copy(all, group)
	}
	return all
}

func (w *window) fileCommands() map[string]*command {
	f := w.files
	return map[string]*command{
		"new":     {title: lang.T("New"), key: "Ctrl+N", do: f.blank},
		"open":    {title: lang.T("Open…"), key: "Ctrl+O", do: f.chooseToOpen},
		"save":    {title: lang.T("Save"), key: "Ctrl+S", do: func() { f.save(func() {}) }},
		"save as": {title: lang.T("Save as…"), key: "Ctrl+Shift+S", do: func() { f.saveAs(func() {}) }},
		"export":  {title: lang.T("Export a figure…"), key: "Ctrl+E", do: w.exportFigure},
		"quit":    {title: lang.T("Quit"), key: "Ctrl+Q", do: f.quit},
	}
}

func (w *window) editCommands() map[string]*command {
	ed := w.ed
	undo, redo := func() string { name, _ := ed.Reversible(); return name }, func() string { _, name := ed.Reversible(); return name }
	some := func() bool { return !ed.Selection.Empty() }
	return map[string]*command{
		"undo":           {title: lang.T("Undo"), key: "Ctrl+Z", icon: theme.ContentUndoIcon(), do: ed.Undo, detail: undo, enabled: func() bool { return undo() != "" || ed.Dragging() }},
		"redo":           {title: lang.T("Redo"), key: "Ctrl+Y", icon: theme.ContentRedoIcon(), do: ed.Redo, detail: redo, enabled: func() bool { return redo() != "" }},
		"delete":         {title: lang.T("Delete"), key: "Delete", do: ed.Delete, enabled: some},
		"select all":     {title: lang.T("Select all"), key: "Ctrl+A", do: ed.SelectAll},
		"select ring":    {title: lang.T("Select the ring"), key: "R", do: ed.SelectRing, enabled: some},
		"select section": {title: lang.T("Select the same section"), key: "G", do: ed.SelectSection, enabled: func() bool { return len(ed.Selection.Bars) > 0 }},
		"select alike":   {title: lang.T("Select all like this"), key: "A", do: ed.SelectAlike, enabled: some},
		"hide":           {title: lang.T("Hide the selection"), key: "H", do: func() { ed.Hide(false) }, enabled: some},
		"isolate":        {title: lang.T("Isolate the selection"), key: "I", do: func() { ed.Hide(true) }, enabled: some},
		"show all":       {title: lang.T("Show all"), key: "Shift+H", do: ed.ShowAll, enabled: func() bool { return ed.Hidden != nil }},
		"reset hinges":   {title: lang.T("Reset hinges"), do: ed.ResetHinges},
	}
}

func (w *window) toolCommands() map[string]*command {
	tool := func(id, title, key string, t editor.Tool) *command {
		return &command{title: title, key: key, icon: widgets.Icon(id), do: func() { w.ed.SetTool(t) }, checked: func() bool { return w.ed.Tool == t }}
	}
	return map[string]*command{
		"select":  tool("select", lang.T("Select"), "V", editor.SelectTool),
		"bar":     tool("bar", lang.T("Bar"), "B", editor.BarTool),
		"node":    tool("node", lang.T("Node"), "N", editor.NodeTool),
		"support": tool("support", lang.T("Support"), "S", editor.SupportTool),
		"load":    tool("load", lang.T("Load"), "L", editor.LoadTool),
	}
}

func (w *window) viewCommands() map[string]*command {
	ed := w.ed
	look := func(title string, variant *fyne.ThemeVariant) *command {
		return &command{title: title, do: func() { w.theme.Variant = variant; w.applyTheme() }, checked: func() bool {
			return (variant == nil) == (w.theme.Variant == nil) && (variant == nil || *variant == *w.theme.Variant)
		}}
	}
	return map[string]*command{
		"fit":      {title: lang.T("Fit"), key: "F", do: ed.FitAll},
		"fill":     {title: lang.T("Fill the window, or go back"), key: "M", do: func() { w.board.toggle(ed.PointedFigure()) }},
		"zoom in":  {title: lang.T("Zoom in"), key: "+", do: func() { ed.ZoomPointed(1.4) }},
		"zoom out": {title: lang.T("Zoom out"), key: "_", do: func() { ed.ZoomPointed(1 / 1.4) }},
		"system":   look(lang.T("As the system"), nil),
		"light":    look(lang.T("Light"), new(theme.VariantLight)),
		"dark":     look(lang.T("Dark"), new(theme.VariantDark)),
	}
}
