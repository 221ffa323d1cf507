package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"epure/assets"
	"epure/assets/lang"
	"epure/render"
	"epure/ui/internal/editor"
	"epure/ui/internal/form"
	"epure/ui/internal/panel"
	"epure/ui/internal/widgets"
)

// window is one document's window. It turns Fyne's events into the editor's
// gestures, and shows the editor's state after every change.
type window struct {
	fyne.Window
	app   fyne.App
	post  func(func()) // runs a function on the window's goroutine; nil in tests, where all is done at once
	ed    *editor.Editor
	panel *panel.Panel
	theme widgets.Theme

	keys     *keyboard
	commands map[string]*command
	menus    *menus
	tips     *widgets.Tips
	toolbar  *toolbar
	board    *board
	pages    *widgets.Select
	form     *widgets.Form
	side     *container.Split
	status   *status
	files    *files

	animation *fyne.Animation
}

func newWindow(a fyne.App, post func(func())) *window {
	w := &window{Window: a.NewWindow("Épure"), app: a, post: post}
	w.ed = editor.New(editor.Host{Post: post, Changed: w.changed, Pointed: w.pointed, Animate: w.animate})
	w.panel, w.keys, w.files = panel.New(w.ed), &keyboard{window: w}, &files{window: w}
	w.SetPadded(false)
	w.SetMaster()
	w.SetCloseIntercept(w.files.quit)
	w.Canvas().SetOnTypedRune(w.keys.TypedRune)
	w.Canvas().SetOnTypedKey(w.keys.TypedKey)
	if c, ok := w.Canvas().(desktop.Canvas); ok {
		c.SetOnKeyDown(w.keys.KeyDown)
		c.SetOnKeyUp(w.keys.KeyUp)
	}
	w.applyTheme()
	w.build()
	w.Resize(fyne.NewSize(1280, 720))
	return w
}

// build makes the window's content, in the present language.
func (w *window) build() {
	w.status = nil // nothing is shown until all is there
	w.tips, w.commands = widgets.NewTips(), w.commandTable()
	w.menus, w.toolbar, w.board = newMenus(w), newToolbar(w), newBoard(w)
	w.pages = widgets.NewSelect(func(i int) { w.panel.Open(panel.Page(i)) })
	w.form = widgets.NewForm(w.ed.Refresh)
	w.side = container.NewHSplit(w.board.root, container.NewBorder(container.NewPadded(w.pages), nil, nil, nil, w.form.Scroll))
	w.side.Offset = 0.795
	status := newStatus()
	top, bottom := container.NewVBox(w.toolbar.root, widget.NewSeparator()), container.NewVBox(widget.NewSeparator(), status.root)
	w.SetContent(container.NewStack(container.NewBorder(top, bottom, nil, nil, w.side), w.tips.Container))
	w.status = status
	w.changed()
}

// start opens the first document.
func (w *window) start(path string) {
	w.files.example(assets.Examples()[0].Name)
	if path != "" {
		w.files.open(path)
	}
}

// changed shows the editor's whole state.
func (w *window) changed() {
	if w.status == nil {
		return
	}
	if title := w.files.title(); title != w.Title() {
		w.SetTitle(title)
	}
	w.toolbar.display()
	w.board.display()
	w.pages.Display(panel.Titles(), int(w.panel.Page))
	if err := editor.Guard(func() error { w.form.Display(w.panel.Form()); return nil }); err != nil {
		w.ed.Notice = err.Error()
	}
	w.menus.display()
	w.pointed()
}

// pointed shows what follows the pointer.
func (w *window) pointed() {
	if w.status != nil {
		w.status.display(w.ed)
		w.board.redraw()
	}
}

// animate ticks the editor for as long as something moves, so that an idle window does no work.
func (w *window) animate() {
	if w.animation != nil || w.post == nil {
		return
	}
	w.animation = &fyne.Animation{Duration: time.Second, RepeatCount: fyne.AnimationRepeatForever, Tick: func(float32) {
		if w.animation != nil && !w.ed.Tick(time.Now()) {
			w.animation.Stop()
			w.animation = nil
		}
	}}
	w.animation.Start()
}

func (w *window) applyTheme() {
	w.app.Settings().SetTheme(w.theme)
	if w.ed.Style = render.Light; w.theme.Dark(w.app.Settings().ThemeVariant()) {
		w.ed.Style = render.Dark
	}
	w.ed.Refresh()
}

// busy reports whether a dialog or a menu is open.
func (w *window) busy() bool { return w.Canvas().Overlays().Top() != nil }

// complain shows an error that has no field to stand in.
func (w *window) complain(title string, err error) {
	if err != nil {
		widgets.Ask(w, title, widgets.Sentence(err.Error()), form.Action(lang.T("Close"), func() {}).Main())
	}
}
