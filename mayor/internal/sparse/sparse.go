// Package sparse factorises symmetric matrices of small blocks, A = L·D·Lᵀ,
// and finds the entries of A⁻¹ that lie on the pattern of A.
//
// The vertices are ordered by nested dissection, and each separator is one
// dense supernode of a multifrontal factorisation.
package sparse

// Block is a 3×3 matrix by rows. A vertex with fewer unknowns uses its top left corner.
type Block [9]float64

// Graph is the pattern of a matrix: up to three unknowns at each vertex, and
// a block for each edge. Edges may repeat.
type Graph struct {
	Sizes []int
	Edges [][2]int32
	At    [][3]float64 // where the vertices are, to guide the ordering
}

// Matrix holds the blocks of a symmetric matrix on a Graph. The rows of an
// edge's block belong to its first vertex.
type Matrix struct {
	Diagonal []Block
	Edges    []Block
}

// adjacency lists the neighbours of every vertex that has unknowns.
type adjacency struct{ start, to []int32 }

func (a adjacency) of(v int32) []int32 { return a.to[a.start[v]:a.start[v+1]] }

func (g *Graph) live(e [2]int32) bool { return g.Sizes[e[0]] > 0 && g.Sizes[e[1]] > 0 }

func (g *Graph) adjacency() adjacency {
	start := make([]int32, len(g.Sizes)+2)
	for _, e := range g.Edges {
		if g.live(e) {
			start[e[0]+2]++
			start[e[1]+2]++
		}
	}
	for v := 1; v < len(start); v++ {
		start[v] += start[v-1]
	}
	to := make([]int32, start[len(start)-1])
	for _, e := range g.Edges {
		if g.live(e) {
			for end, v := range e {
				to[start[v+1]] = e[1-end]
				start[v+1]++
			}
		}
	}
	return adjacency{start, to}
}
