package sparse

// Solve replaces x by A⁻¹x. Several goroutines may solve with one factor.
func (f *Factor) Solve(x []float64) {
	front := make([]float64, f.tallest)
	for i := range f.supernodes {
		f.forward(&f.supernodes[i], x, front)
	}
	for i := len(f.supernodes) - 1; i >= 0; i-- {
		f.backward(&f.supernodes[i], x, front)
	}
}

// forward applies L⁻¹ and D⁻¹. It passes over zeros, so a load on few nodes costs little.
func (f *Factor) forward(s *supernode, x, front []float64) {
	own, h, l := x[s.first:][:s.width], s.height(), f.columns(s)
	first := 0
	for first < len(own) && own[first] == 0 {
		first++
	}
	if first == len(own) {
		return
	}
	copy(front, own)
	clear(front[s.width:h])
	for j := first; j < s.width; j++ {
		axpy(front[j+1:], -front[j], l[j*h+j+1:(j+1)*h])
		own[j] = front[j] / f.Pivots[s.first+j]
	}
	for i, row := range s.rows {
		x[row] += front[s.width+i]
	}
}

// backward applies L⁻ᵀ.
func (f *Factor) backward(s *supernode, x, front []float64) {
	own, h, l := x[s.first:][:s.width], s.height(), f.columns(s)
	for i, row := range s.rows {
		front[s.width+i] = x[row]
	}
	for j := s.width - 1; j >= 0; j-- {
		own[j] -= dot(l[j*h+j+1:(j+1)*h], front[j+1:])
		front[j] = own[j]
	}
}
