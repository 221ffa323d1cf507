package ui

import (
	"epure/assets/lang"
	"epure/render"
)

func (w *window) exportFigure() {
	w.files.chooseToWrite(lang.T("Export a figure"), w.files.stem(), []string{".png", ".svg"}, func(path string) {
		w.complain(lang.T("Cannot export"), render.Draw(w.ed.Settled(), w.ed.View(render.Epure)).Save(path, render.Output{}))
	})
}
