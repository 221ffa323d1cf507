//go:build !purego

package sparse

import "golang.org/x/sys/cpu"

var vectorised = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func tilesAVX2(k int, a *float64, lda int, b, c *float64, ldc, n int)

//go:noescape
func axpyAVX2(y *float64, k float64, x *float64, n int)

//go:noescape
func dotAVX2(x, y *float64, n int) float64

func tiles(k int, a []float64, lda int, b, c []float64, ldc, n int) {
	if !vectorised {
		tilesPortable(k, a, lda, b, c, ldc, n)
		return
	}
	// The assembly checks no bounds, so its last accesses are checked here.
	_, _, _ = a[(k-1)*lda+tileRows-1], b[(n+tileCols-1)/tileCols*tileCols*k-1], c[(n-1)*ldc+tileRows-1]
	tilesAVX2(k, &a[0], lda, &b[0], &c[0], ldc, n)
}

func axpy(y []float64, k float64, x []float64) {
	if len(x) == 0 || !vectorised {
		axpyPortable(y, k, x)
		return
	}
	axpyAVX2(&y[:len(x)][0], k, &x[0], len(x))
}

func dot(x, y []float64) float64 {
	if len(x) == 0 || !vectorised {
		return dotPortable(x, y)
	}
	return dotAVX2(&x[0], &y[:len(x)][0], len(x))
}
