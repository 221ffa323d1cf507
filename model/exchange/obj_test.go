package exchange

import (
	"io"
	"strings"
	"testing"
)

const square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0 1.0\n"

var objects = map[string]string{
	square + "l 1 2 3 4": "1-2 2-3 3-4",
	square + "vt 0 0\nvn 0 0 1\nf 1/1/1 2//1 3/1\nf 1 3 4 # a comment":  "1-2 2-3 3-1 3-4 4-1",
	square + "l -4 -3\nv 0,5 5 5\nl -1 1":                               "1-2 3-1",
	"l 1 2\r\nv 0 0 0\r\nv 1 0 0":                                       "1-2",
	square + "cstype bspline\ndeg 1\ncurv 0 1 1 \\\n 2 3\nparm u 0 0 1": "1-2 2-3",
	square + "l 1 2\ndeg 3\ncurv 0 1 1 2 3 4\np 3":                      "1 × curv, 1 × p, 2 × vertex without a line",
	square + "l 1 2\nl 3\nf 4":                                          "2 × line of one vertex",
	square + "l 1 5":                                                    `line 5: there is no vertex "5"`,
	square + "l 0 1":                                                    `line 5: there is no vertex "0"`,
	square + "l -5 1":                                                   `line 5: there is no vertex "-5"`,
	"v 0 0":                                                             "line 1: a vertex needs three",
	"v 0 0 nan":                                                         `line 1: "nan" is not a number`,
	square:                                                              "there is no line",
	square + "l 1 1":                                                    "none of the lines has any length",
}

func TestOBJ(t *testing.T) {
	for file, want := range objects {
		read, err := Read(t.Context(), []Source{{"a.obj", []byte(file)}}, Options{})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "a.obj: "+want) {
				t.Errorf("%q: %v, want %s", file, err, want)
			}
			continue
		}
		var ids []string
		for _, b := range read.Model.Bars {
			ids = append(ids, b.ID)
		}
		if strings.Join(ids, " ") != want {
			mentions(t, read, want)
		}
	}
}

func FuzzOBJ(f *testing.F) {
	for file := range objects {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		read, err := Read(t.Context(), []Source{{"a.obj", append([]byte{}, file...)}}, Options{})
		if err != nil {
			return
		}
		if err := read.Model.Encode(io.Discard); err != nil || len(read.Model.Bars) == 0 {
			t.Fatalf("%d bars: %v", len(read.Model.Bars), err)
		}
	})
}
