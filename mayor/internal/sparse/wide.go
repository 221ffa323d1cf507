package sparse

import "math"

// wide is a number of about 32 digits: the unevaluated sum of two float64s (Dekker).
type wide struct{ hi, lo float64 }

func normalised(hi, lo float64) wide {
	sum := hi + lo
	return wide{sum, lo - (sum - hi)}
}

func (a wide) plus(b wide) wide {
	sum := a.hi + b.hi
	part := sum - a.hi
	return normalised(sum, (a.hi-(sum-part))+(b.hi-part)+a.lo+b.lo)
}

func (a wide) minus(b wide) wide { return a.plus(wide{-b.hi, -b.lo}) }

func (a wide) times(b wide) wide {
	product := float64(a.hi * b.hi) // the conversion forbids fusing it into what follows
	return normalised(product, math.FMA(a.hi, b.hi, -product)+a.hi*b.lo+a.lo*b.hi)
}

func (a wide) inverse() wide {
	guess := wide{hi: 1 / a.hi}
	return guess.plus(guess.times(wide{hi: 1}.minus(a.times(guess))))
}
