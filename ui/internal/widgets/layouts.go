package widgets

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

type fixedWidth float32

func (w fixedWidth) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (w fixedWidth) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(float32(w)*theme.TextSize()/13, objects[0].MinSize().Height)
}

// Wide gives an object a width, which grows with the theme's type.
func Wide(width float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(fixedWidth(width), object)
}

// Line returns a label that is cut short rather than widen its place.
func Line(text string) *widget.Label {
	l := widget.NewLabel(text)
	l.Truncation = fyne.TextTruncateEllipsis
	return l
}

// Wrapped returns a label that takes as many lines as it needs.
func Wrapped(text string) *widget.Label {
	l := widget.NewLabel(text)
	l.Wrapping = fyne.TextWrapWord
	return l
}

// SetText sets a label's text, and spares it the refresh if that is what it has.
func SetText(l *widget.Label, text string) {
	if l.Text != text {
		l.SetText(text)
	}
}

// SetShown shows or hides an object, unless it is so already.
func SetShown(o fyne.CanvasObject, shown bool) {
	if shown && !o.Visible() {
		o.Show()
	} else if !shown && o.Visible() {
		o.Hide()
	}
}

// Select is a list to choose from that can be set without calling back.
type Select struct {
	widget.Select
	Choose func(int)
}

// NewSelect returns an empty list. Once a choice is made it gives up the focus, so that keys go to the drawing again.
func NewSelect(choose func(int)) *Select {
	s := &Select{Choose: choose}
	s.ExtendBaseWidget(s)
	s.PlaceHolder = "–"
	s.OnChanged = func(string) {
		chosen := s.SelectedIndex()
		if c := fyne.CurrentApp().Driver().CanvasForObject(s); c != nil && c.Focused() == s {
			c.Unfocus()
		}
		s.Choose(chosen)
	}
	return s
}

// Display sets the options and the one chosen, or none for −1.
func (s *Select) Display(options []string, chosen int) {
	selected := ""
	if chosen >= 0 && chosen < len(options) {
		selected = options[chosen]
	}
	if selected != s.Selected || !slices.Equal(options, s.Options) {
		s.Options, s.Selected = options, selected
		s.Refresh()
	}
}
