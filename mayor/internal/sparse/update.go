package sparse

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// Patch is what it takes to follow changes of A on a few unknowns S without
// factorising again. With Z = A⁻¹ and Z(S,S) = RᵀR, it holds Y = Z(:,S)·R⁻¹.
type Patch struct {
	factor   *Factor
	unknowns []int        // S
	root     mat.TriDense // R
	y        []float64    // Yᵀ, packed for the kernel
}

// Patch solves once for each of some unknowns. It returns nil if rounding leaves Z(S,S) indefinite.
func (f *Factor) Patch(unknowns []int) *Patch {
	n, s := f.Unknowns, len(unknowns)
	columns, corner := make([]float64, n*s), mat.NewSymDense(s, nil)
	for j, unknown := range unknowns {
		column := columns[j*n:][:n]
		column[unknown] = 1
		f.Solve(column)
		for i, row := range unknowns[:j+1] {
			corner.SetSym(i, j, column[row])
		}
	}
	var cholesky mat.Cholesky
	if !cholesky.Factorize(corner) {
		return nil
	}
	p := &Patch{factor: f, unknowns: unknowns, y: make([]float64, (n+tileCols)*s)}
	cholesky.UTo(&p.root)
	for j := range s {
		column := columns[j*n:][:n]
		for i := range j {
			axpy(column, -p.root.At(i, j), columns[i*n:][:n])
		}
		scale := 1 / p.root.At(j, j)
		for i := range column {
			column[i] *= scale
			p.y[(i-i%tileCols)*s+j*tileCols+i%tileCols] = column[i]
		}
	}
	return p
}

// Update is the inverse of a changed matrix, by Woodbury's identity: Z − W·diag(signs)·Wᵀ.
type Update struct {
	*Patch
	signs  []float64
	w      []float64 // by rows
	stride int
}

// reach is the factor by which a change may stiffen or soften A before an update would lose too many digits.
const reach = 1e4

// Update returns the inverse of A with a change added on the patch's unknowns,
// or nil if that is too near a singular matrix. If R·change·Rᵀ = V·Λ·Vᵀ, then W = Y·V·√|Λ/(1 + Λ)|.
func (p *Patch) Update(change *mat.SymDense) *Update {
	var product, vectors mat.Dense
	var eigen mat.EigenSym
	s := change.SymmetricDim()
	product.Product(&p.root, change, p.root.T())
	if !eigen.Factorize(mat.NewSymDense(s, product.RawMatrix().Data), true) {
		return nil
	}
	eigen.VectorsTo(&vectors)
	u, widest := &Update{Patch: p}, s+tileRows
	mix := make([]float64, widest*s)
	for j, value := range eigen.Values(nil) {
		if !(1+value > 1/reach && value < reach) {
			return nil
		}
		if math.Abs(value) > 1e-14 {
			for i := range s {
				mix[i*widest+len(u.signs)] = vectors.At(i, j) * math.Sqrt(math.Abs(value/(1+value)))
			}
			u.signs = append(u.signs, math.Copysign(1, value))
		}
	}
	n := p.factor.Unknowns
	u.stride = (len(u.signs) + tileRows - 1) / tileRows * tileRows
	u.w = make([]float64, (n+3)*u.stride) // a vertex reads three rows, whatever its size
	for j := 0; j < u.stride; j += tileRows {
		tiles(s, mix[j:], widest, p.y, u.w[j:], u.stride, n)
	}
	return u
}

func (u *Update) row(i int) []float64 { return u.w[i*u.stride:][:len(u.signs)] }

// Solve replaces x by the changed inverse times x.
func (u *Update) Solve(x []float64) {
	t := make([]float64, len(u.signs))
	for i, value := range x {
		axpy(t, value, u.row(i))
	}
	u.factor.Solve(x)
	u.correct(x, t)
}

// SolveOnPatch is Solve for an x that is taken as zero off the patch. It needs no back-substitution, since Z(:,S) = Y·R.
func (u *Update) SolveOnPatch(x []float64) {
	s := len(u.unknowns)
	t, mixed := make([]float64, len(u.signs)), make([]float64, s)
	for j, i := range u.unknowns {
		axpy(t, x[i], u.row(i))
		for k := range j + 1 {
			mixed[k] += u.root.At(k, j) * x[i]
		}
	}
	for i := 0; i < len(x); i += tileCols {
		var a, b, c, d float64
		for j, k := range mixed {
			y := u.y[i*s+j*tileCols:][:tileCols]
			a, b, c, d = a+k*y[0], b+k*y[1], c+k*y[2], d+k*y[3]
		}
		copy(x[i:], []float64{a, b, c, d})
	}
	u.correct(x, t)
}

// correct takes W·diag(signs)·t from x.
func (u *Update) correct(x, t []float64) {
	for j, sign := range u.signs {
		t[j] *= sign
	}
	for i := range x {
		x[i] -= dot(t, u.row(i))
	}
}

// Block corrects the diagonal block of the vertex whose unknowns start at first. Only its own corner is meaningful.
func (u *Update) Block(z *Block, first int) Block {
	a, b, c := u.row(first), u.row(first+1), u.row(first+2)
	var aa, ab, ac, bb, bc, cc float64
	for j, sign := range u.signs {
		x, y := sign*a[j], sign*b[j]
		aa, ab, ac, bb, bc, cc = aa+x*a[j], ab+x*b[j], ac+x*c[j], bb+y*b[j], bc+y*c[j], cc+sign*c[j]*c[j]
	}
	return Block{z[0] - aa, z[1] - ab, z[2] - ac, z[3] - ab, z[4] - bb, z[5] - bc, z[6] - ac, z[7] - bc, z[8] - cc}
}

// Form returns what rᵀ·Z·r loses, for an r that is −x at one vertex's first unknown and y at another's.
func (u *Update) Form(i int, x [3]float64, k int, y [3]float64) (sum float64) {
	a, b, c, d, e, f := u.row(i), u.row(i+1), u.row(i+2), u.row(k), u.row(k+1), u.row(k+2)
	for j, sign := range u.signs {
		t := y[0]*d[j] + y[1]*e[j] + y[2]*f[j] - (x[0]*a[j] + x[1]*b[j] + x[2]*c[j])
		sum += sign * t * t
	}
	return sum
}
