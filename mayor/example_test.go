package mayor_test

import (
	"fmt"
	"log"

	"epure/mayor"
	"epure/model"
)

// A tripod carries 9 kN at its apex. Its feet have their centroid below the apex, so each takes a third.
func Example() {
	m, err := model.Decode([]byte(`{"format": "epure", "version": 1, "director": 4,
		"nodes": [{"id": "A", "at": [0, 0, 3]}, {"id": "1", "at": [4, 0, 0]}, {"id": "2", "at": [-2, 3, 0]}, {"id": "3", "at": [-2, -3, 0]}],
		"bars": [{"id": "A1", "from": "A", "to": "1", "weight": 1000}, {"id": "A2", "from": "A", "to": "2", "weight": 1000},
			{"id": "A3", "from": "A", "to": "3", "weight": 1000}],
		"supports": [{"node": "1", "fix": "xyz"}, {"node": "2", "fix": "xyz"}, {"node": "3", "fix": "xyz"}],
		"cases": [{"id": "down", "loads": [{"node": "A", "force": [0, 0, -9]}]}]}`))
	if err != nil {
		log.Fatal(err)
	}
	a, err := mayor.Analyse(m)
	if err != nil {
		log.Fatal(err)
	}
	force, plates := a.Responses[0].Forces[0], mayor.Antiproject(m)
	line, _ := plates.Line(0)
	fmt.Printf("T = %.3g kN in space\n", force)
	fmt.Printf("T′ = %.3g kN in the épure, on a line %.3g m from O\n", force*plates.Cosine(0), line.Foot.Norm())
	// Output:
	// T = -5 kN in space
	// T′ = -4 kN in the épure, on a line 3 m from O
}
