package model_test

import (
	"fmt"
	"log"

	"epure/model"
)

func ExampleDecode() {
	m, err := model.Decode([]byte(`{"format": "epure", "version": 1,
		"materials": [{"id": "steel", "E": 210e6, "unitWeight": 78.5}],
		"sections": [{"id": "tube", "material": "steel", "area": 0.001}],
		"nodes": [{"id": "A", "at": [0, 0, 0]}, {"id": "B", "at": [3, 0, 4]}],
		"bars": [{"id": "AB", "from": "A", "to": "B", "section": "tube"}]}`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("l = %g m, p = %g kN/m\n", m.Span(0).Norm(), m.Weight(0))
	// Output: l = 5 m, p = 42000 kN/m
}

func ExampleDecode_mistypedKey() {
	_, err := model.Decode([]byte(`{"format": "epure", "version": 1,
		"nodes": [{"id": "A", "xyz": [0, 0, 0]}]}`))
	fmt.Println(err)
	// Output: line 2: node "A": unknown key "xyz"; the keys here are id, at
}
