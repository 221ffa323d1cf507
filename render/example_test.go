package render_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"epure/model"
	"epure/render"
)

// A model's épure under its first case, in black ink at 1:100 on A4.
func Example() {
	m, err := model.Open("../testdata/roubakine-1953/model.epure")
	if err != nil {
		log.Fatal(err)
	}
	subject, err := render.Study(m, 0)
	if err != nil {
		log.Fatal(err)
	}
	figure, err := render.Compose(subject, render.Page{Figure: render.Epure, Paper: "A4", Scale: 100, Style: render.BlackInk})
	if err != nil {
		log.Fatal(err)
	}
	folder, err := os.MkdirTemp("", "epure")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	err = figure.Save(context.Background(), filepath.Join(folder, "dome.pdf"), render.Output{})

	fmt.Println(subject.Verdict())
	fmt.Println(figure.Labels()[1].Text, err)
	// Output:
	// Stable, determinate, 12 bars
	// Épure, 1:100 <nil>
}
