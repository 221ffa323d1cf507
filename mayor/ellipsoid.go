package mayor

import (
	"math"

	"epure/model"
)

// Tensor is a symmetric 3×3 matrix, by rows.
type Tensor [3]model.Vec

// Times returns Q·v.
func (q *Tensor) Times(v model.Vec) model.Vec {
	return model.Vec{q[0].Dot(v), q[1].Dot(v), q[2].Dot(v)}
}

// Ellipsoid is a node's deformation ellipsoid: the locus of its displacements
// of equal strain energy. It is an ellipse at a node held to a surface, and a
// segment at one held to a line.
type Ellipsoid struct {
	Q        Tensor     // the node's block of the inverse of the stiffness matrix
	SemiAxes [3]float64 // the roots of Q's eigenvalues, largest first; 0 where held
	Axes     [3]model.Vec
}

// Rank returns the number of directions in which the node is free.
func (e *Ellipsoid) Rank() int {
	rank := 0
	for rank < 3 && e.SemiAxes[rank] > 0 {
		rank++
	}
	return rank
}

// Ratio returns the longest semi-axis over the shortest that is free: 1 for a
// sphere, a circle, a segment or a point.
func (e *Ellipsoid) Ratio() float64 {
	if rank := e.Rank(); rank > 1 {
		return e.SemiAxes[0] / e.SemiAxes[rank-1]
	}
	return 1
}

// PlateEllipse returns the matrix [xx, xy, yy] of the plate's ellipse for a
// given rotation: Qhh − Qhz·Qzh/Qzz, or Qhh where the plate cannot turn.
func (e *Ellipsoid) PlateEllipse() [3]float64 {
	q := &e.Q
	if q[2][2] <= 1e-14*e.SemiAxes[0]*e.SemiAxes[0] {
		return [3]float64{q[0][0], q[0][1], q[1][1]}
	}
	return [3]float64{q[0][0] - q[0][2]*q[0][2]/q[2][2], q[0][1] - q[0][2]*q[1][2]/q[2][2], q[1][1] - q[1][2]*q[1][2]/q[2][2]}
}

// set finds the ellipsoid from Q in the node's own axes, so that what is held comes out as exactly zero.
func (e *Ellipsoid) set(local *[9]float64, f *freedom) {
	var q Tensor
	for i := range f.count {
		copy(q[i][:f.count], local[3*i:])
	}
	e.Q = q
	if f.count < 3 {
		e.Q = Tensor{}
		for i := range f.count {
			column := f.global(q[i][:f.count])
			for k := range e.Q {
				e.Q[k] = e.Q[k].Add(column.Scale(f.axes[i][k]))
			}
		}
	}
	values, axes := eigen(q, f.axes)
	e.Axes = axes
	for k, value := range values {
		e.SemiAxes[k] = math.Sqrt(max(0, value))
	}
}

// eigen returns the eigenvalues of q, largest first, and its eigenvectors as
// combinations of the given axes, by Jacobi's rotations. It is written out
// because it runs for every node in every frame of a drag.
func eigen(q Tensor, axes [3]model.Vec) ([3]float64, [3]model.Vec) {
	d := [3]float64{q[0][0], q[1][1], q[2][2]}
	off := [3]float64{q[1][2], q[0][2], q[0][1]} // off[k] is the term that leaves k out
	for sweep, turned := 0, true; turned && sweep < 20; sweep++ {
		turned = false
		for _, plane := range [3][3]int{{0, 1, 2}, {0, 2, 1}, {1, 2, 0}} {
			i, j, k := plane[0], plane[1], plane[2]
			x := off[k]
			if x*x <= 1e-26*d[i]*d[j] || x == 0 {
				continue
			}
			gap := d[j] - d[i]
			t := 2 * x / (gap + math.Copysign(math.Sqrt(gap*gap+4*x*x), gap))
			c := 1 / math.Sqrt(1+t*t)
			s := t * c
			d[i], d[j], off[k] = d[i]-t*x, d[j]+t*x, 0
			off[j], off[i] = c*off[j]-s*off[i], s*off[j]+c*off[i]
			u, v := &axes[i], &axes[j]
			for n := range u {
				u[n], v[n] = c*u[n]-s*v[n], s*u[n]+c*v[n]
			}
			turned = true
		}
	}
	for _, i := range [3]int{0, 1, 0} {
		if d[i] < d[i+1] {
			d[i], d[i+1], axes[i], axes[i+1] = d[i+1], d[i], axes[i+1], axes[i]
		}
	}
	return d, axes
}
