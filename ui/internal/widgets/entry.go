package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// Entry is a field that applies what was typed on Enter or when it loses the
// focus. What is refused stays in the field, marked, and changes nothing.
type Entry struct {
	widget.Entry
	// Apply takes the text; Refused is told why not, and of nil when all is well again.
	Apply   func(string) error
	Refused func(error)
	// Done, if set, is called when Enter or Escape has ended the typing.
	Done func()

	shown   string
	refusal error
}

// NewEntry returns an empty entry.
func NewEntry() *Entry {
	e := &Entry{}
	e.ExtendBaseWidget(e)
	e.OnSubmitted = func(string) {
		if e.commit() {
			e.unfocus()
		}
	}
	return e
}

// Display shows the present value. It leaves typing alone while the value stays the same, unless forced.
func (e *Entry) Display(text string, force bool) {
	if text != e.shown || force {
		e.shown = text
		e.revert()
	}
}

func (e *Entry) revert() {
	if e.Text != e.shown {
		e.CursorColumn = 0
		e.SetText(e.shown)
	}
	e.refuse(nil)
}

func (e *Entry) refuse(err error) {
	if err == nil && e.refusal == nil {
		return
	}
	e.refusal, e.Validator, e.AlwaysShowValidationError = err, nil, true
	if err != nil {
		e.Validator = func(string) error { return e.refusal }
	}
	e.SetValidationError(err)
	e.Refresh()
	if e.Refused != nil {
		e.Refused(err)
	}
}

func (e *Entry) commit() bool {
	if e.Text != e.shown && e.Apply != nil {
		if err := e.Apply(e.Text); err != nil {
			e.refuse(err)
			return false
		}
	}
	e.revert()
	return true
}

func (e *Entry) unfocus() {
	if c := fyne.CurrentApp().Driver().CanvasForObject(e); c != nil && c.Focused() == e {
		c.Unfocus()
	}
	if e.Done != nil {
		e.Done()
	}
}

// FocusGained selects the text, so that typing replaces it.
func (e *Entry) FocusGained() {
	e.Entry.FocusGained()
	e.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// MouseDown selects the whole text on the click that brings the focus.
func (e *Entry) MouseDown(event *desktop.MouseEvent) {
	c := fyne.CurrentApp().Driver().CanvasForObject(e)
	if c != nil && c.Focused() != e && event.Button == desktop.MouseButtonPrimary {
		c.Focus(e)
		return
	}
	e.Entry.MouseDown(event)
}

// FocusLost applies what was typed.
func (e *Entry) FocusLost() {
	e.Entry.FocusLost()
	if e.refusal == nil || e.Text == e.shown {
		e.commit()
	}
}

// TypedRune clears a refusal, which was of the text as it was.
func (e *Entry) TypedRune(r rune) {
	e.Entry.TypedRune(r)
	e.refuse(nil)
}

// TypedKey gives up the typing on Escape.
func (e *Entry) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyEscape:
		e.revert()
		e.unfocus()
		return
	case fyne.KeyBackspace, fyne.KeyDelete:
		e.refuse(nil)
	}
	e.Entry.TypedKey(key)
}

// Edited reports whether the field holds typing that is not yet applied.
func (e *Entry) Edited() bool { return e.Text != e.shown }
