package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"epure/assets/lang"
	"epure/ui/internal/form"
)

// Ask shows a message with buttons, each of which closes it first.
func Ask(window fyne.Window, title, message string, answers ...form.Button) {
	text := Wrapped(message)
	text.Resize(fyne.NewSize(440, 0))
	d := dialog.NewCustomWithoutButtons(title, Wide(440, text), window)
	var buttons []fyne.CanvasObject
	var focus fyne.Focusable
	for _, a := range answers {
		b := NewPushButton(a.Label, func() {
			d.Hide()
			a.Do()
		})
		if buttons = append(buttons, b); a.Primary {
			b.Importance, focus = widget.HighImportance, b
		}
	}
	d.SetButtons(buttons)
	d.Show()
	if focus != nil {
		window.Canvas().Focus(focus)
	}
}

// Dismiss presses the button that closes the top dialog without doing anything, if it has one.
func Dismiss(c fyne.Canvas) {
	for _, label := range []string{lang.T("Cancel"), lang.T("Close"), lang.T("Later")} {
		if b := DialogButton(c, label); b != nil {
			b.OnTapped()
			return
		}
	}
}

// DialogButton returns the top dialog's button that has a label, or nil.
func DialogButton(c fyne.Canvas, label string) *widget.Button {
	if top, ok := c.Overlays().Top().(*widget.PopUp); ok {
		return buttonIn(top.Content, label)
	}
	return nil
}

func buttonIn(o fyne.CanvasObject, label string) *widget.Button {
	switch o := o.(type) {
	case *PushButton:
		return buttonIn(&o.Button, label)
	case *widget.Button:
		if o.Text == label {
			return o
		}
	case *fyne.Container:
		for _, inner := range o.Objects {
			if b := buttonIn(inner, label); b != nil {
				return b
			}
		}
	}
	return nil
}
