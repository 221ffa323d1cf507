// Package girder is Foulon's theory of parallel-chord girders with crossed
// diagonals (1935): exact influence lines by recurrence, with no stiffness
// matrix, and the approximations that he compares with them.
package girder

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"epure/assets/lang"
	"epure/mayor"
	"epure/model"
)

// Kind tells the girders apart by their posts.
type Kind int

// The kinds.
const (
	CrossBraced Kind = iota // a post at every station
	TwoPosts                // rhombic, with both end posts
	Rhombic                 // determinate, with one post
	OtherPosts
)

// Girder is a truss recognised as one of Foulon's.
type Girder struct {
	Model *model.Model
	Kind  Kind
	// Nodes holds the bottom and the top node at each station, and Posts the bar between them or −1.
	Nodes [][2]int
	Posts []int
	// Panels[r−1] lies between stations r−1 and r.
	Panels []Panel

	axis   int // that the span runs along
	x      []float64
	height float64
	links  []mayor.Link // the three in the plane
}

// Panel holds four bars, each by the level at which it starts on the left: bottom, then top.
type Panel struct{ Chords, Diagonals [2]int }

func misfit(format string, args ...any) error {
	return errors.New(lang.T("this is not one of Foulon's girders: %s", lang.T(format, args...)))
}

// Recognise finds the stations, chords, diagonals and posts of a valid model,
// whatever their order and names, or says what does not fit.
func Recognise(m *model.Model) (*Girder, error) {
	across := m.Across()
	if across != 0 && across != 1 {
		return nil, misfit("it is not declared plane in xz or yz")
	}
	g := &Girder{Model: m, axis: 1 - across}
	place, err := g.findStations()
	if err == nil {
		err = g.findBars(place)
	}
	if err != nil {
		return nil, err
	}
	g.links = slices.DeleteFunc(mayor.Links(m), func(l mayor.Link) bool { return l.Across })
	if len(g.links) != 3 {
		return nil, misfit("its supports hold %d directions in the plane, and not three as a pin and a roller do", len(g.links))
	}
	if mat.Cond(g.holding(), 2) > 1e9*max(1, m.Size(), 1/m.Size()) {
		return nil, misfit("its supports let it slide or turn")
	}
	posts, n := 0, len(g.Panels)
	for _, p := range g.Posts {
		posts += min(1, p+1)
	}
	switch {
	case posts == n+1:
		g.Kind = CrossBraced
	case posts == 2 && g.Posts[0] >= 0 && g.Posts[n] >= 0:
		g.Kind = TwoPosts
	case posts == 1:
		g.Kind = Rhombic
	default:
		g.Kind = OtherPosts
	}
	return g, nil
}

// findStations pairs the nodes, and returns each one's station and level.
func (g *Girder) findStations() (place [][2]int, err error) {
	m := g.Model
	lo, hi := m.Bounds()
	tolerance := 1e-10 * m.Size()
	var levels [2][]int
	for n, node := range m.Nodes {
		switch z := node.At[2]; {
		case math.Abs(node.At[1-g.axis]-lo[1-g.axis]) > tolerance:
			return nil, misfit("node %s is out of the plane of the others", node.ID)
		case z-lo[2] <= tolerance:
			levels[0] = append(levels[0], n)
		case hi[2]-z <= tolerance:
			levels[1] = append(levels[1], n)
		default:
			return nil, misfit("node %s is on neither the bottom chord nor the top one", node.ID)
		}
	}
	if len(levels[0]) != len(levels[1]) || len(levels[0]) < 2 {
		return nil, misfit("its bottom chord has %d nodes and its top chord %d", len(levels[0]), len(levels[1]))
	}
	x := func(n int) float64 { return m.Nodes[n].At[g.axis] }
	for _, level := range levels {
		slices.SortFunc(level, func(a, b int) int { return cmp.Compare(x(a), x(b)) })
	}
	place, g.height = make([][2]int, len(m.Nodes)), hi[2]-lo[2]
	for r, below := range levels[0] {
		above := levels[1][r]
		if math.Abs(x(above)-x(below)) > tolerance {
			return nil, misfit("node %s is not straight above node %s", m.Nodes[above].ID, m.Nodes[below].ID)
		}
		g.Nodes, g.x, place[below], place[above] = append(g.Nodes, [2]int{below, above}), append(g.x, x(below)), [2]int{r, 0}, [2]int{r, 1}
	}
	return place, nil
}

func (g *Girder) findBars(place [][2]int) error {
	m := g.Model
	g.Posts, g.Panels = slices.Repeat([]int{-1}, len(g.x)), slices.Repeat([]Panel{{[2]int{-1, -1}, [2]int{-1, -1}}}, len(g.x)-1)
	for b, bar := range m.Bars {
		left, right := place[bar.From], place[bar.To]
		if left[0] > right[0] {
			left, right = right, left
		}
		slot := &g.Posts[left[0]]
		switch {
		case right[0] > left[0]+1:
			return misfit("bar %s spans more than one panel", bar.ID)
		case right[0] > left[0] && left[1] == right[1]:
			slot = &g.Panels[left[0]].Chords[left[1]]
		case right[0] > left[0]:
			slot = &g.Panels[left[0]].Diagonals[left[1]]
		}
		if *slot >= 0 {
			return misfit("bars %s and %s join the same nodes", m.Bars[*slot].ID, bar.ID)
		}
		*slot = b
	}
	for r, p := range g.Panels {
		for level := range 2 {
			if to := level; p.Chords[level] < 0 || p.Diagonals[level] < 0 {
				if p.Chords[level] >= 0 {
					to = 1 - level
				}
				return misfit("there is no bar from %s to %s", m.Nodes[g.Nodes[r][level]].ID, m.Nodes[g.Nodes[r+1][to]].ID)
			}
		}
	}
	return nil
}

func (g *Girder) width(panel int) float64    { return g.x[panel+1] - g.x[panel] }
func (g *Girder) diagonal(panel int) float64 { return math.Hypot(g.width(panel), g.height) }

// Companion returns the same girder with the other web: a cross-braced one
// without its inner posts, any other with a post at every station. The nodes are the same.
func (g *Girder) Companion() *model.Model {
	m := *g.Model
	m.Cases, m.Combinations, m.Bars = nil, nil, nil
	for b, bar := range g.Model.Bars {
		if g.Kind != CrossBraced || !slices.Contains(g.Posts[1:len(g.Panels)], b) {
			m.Bars = append(m.Bars, bar)
		}
	}
	like := g.Model.Bars[g.Panels[0].Diagonals[0]]
	if post := slices.Max(g.Posts); post >= 0 {
		like = g.Model.Bars[post]
	}
	for r, pair := range g.Nodes {
		if g.Posts[r] < 0 {
			id := m.Nodes[pair[0]].ID + "-" + m.Nodes[pair[1]].ID
			for m.BarIndex(id) >= 0 {
				id += "′"
			}
			m.Bars = append(m.Bars, model.Bar{ID: id, From: pair[0], To: pair[1], Section: like.Section, Weight: like.Weight})
		}
	}
	return &m
}

// Rotation returns the angle through which bar b of a plane truss turns, anticlockwise as the front or the side view shows it.
func Rotation(m *model.Model, b int, displacements []model.Vec) float64 {
	span, move := m.Span(b), displacements[m.Bars[b].To].Sub(displacements[m.Bars[b].From])
	return span.Cross(move).Dot([]model.Vec{{1, 0, 0}, {0, -1, 0}, {0, 0, 1}}[m.Across()]) / span.Dot(span)
}
