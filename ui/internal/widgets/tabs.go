package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Tabs is a page under buttons that choose among pages. The buttons take as many lines as they need.
type Tabs struct {
	*fyne.Container
	Buttons []*PushButton
}

// NewTabs returns tabs over a page.
func NewTabs(titles []string, page fyne.CanvasObject, choose func(int)) *Tabs {
	t, objects := &Tabs{}, []fyne.CanvasObject{page, widget.NewSeparator()}
	for i, title := range titles {
		t.Buttons = append(t.Buttons, NewPushButton(title, func() {
			if c := fyne.CurrentApp().Driver().CanvasForObject(page); c != nil {
				c.Unfocus() // a field applies its typing before its page goes
			}
			choose(i)
		}))
		objects = append(objects, t.Buttons[i])
	}
	t.Container = container.New(tabsLayout{}, objects...)
	return t
}

// Display lights one tab.
func (t *Tabs) Display(chosen int) {
	for i, b := range t.Buttons {
		setButton(&b.Button, b.Text, map[bool]widget.Importance{true: widget.HighImportance, false: widget.LowImportance}[i == chosen], true)
	}
}

type tabsLayout struct{}

func (tabsLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().AddWidthHeight(0, 8*theme.TextSize())
}

func (tabsLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	y := flow(objects[2:], -formMargin/2, 2, size.Width-4) + 3
	objects[1].Move(fyne.NewPos(0, y))
	objects[1].Resize(fyne.NewSize(size.Width, 1))
	objects[0].Move(fyne.NewPos(0, y+1))
	objects[0].Resize(size.SubtractWidthHeight(0, y+1))
}
