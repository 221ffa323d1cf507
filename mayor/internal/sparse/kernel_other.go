//go:build !amd64 || purego

package sparse

func tiles(k int, a []float64, lda int, b, c []float64, ldc, n int) {
	tilesPortable(k, a, lda, b, c, ldc, n)
}

func axpy(y []float64, k float64, x []float64) { axpyPortable(y, k, x) }

func dot(x, y []float64) float64 { return dotPortable(x, y) }
