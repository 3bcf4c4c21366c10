package pace

import "slices"

// queue is a binary heap of branches, the least bound first.
type queue []queued

type queued struct {
	bound  float64
	branch *branch
}

func (q *queue) push(b *branch) {
	if len(*q) == cap(*q) {
		*q = slices.Grow(*q, len(*q)) // append's small steps would copy it many times over
	}
	*q = append(*q, queued{})
	heap, i := *q, len(*q)-1
	for ; i > 0 && b.bound < heap[(i-1)>>1].bound; i = (i - 1) >> 1 {
		heap[i] = heap[(i-1)>>1]
	}
	heap[i] = queued{b.bound, b}
}

func (q *queue) pop() *branch {
	heap, size := *q, len(*q)-1
	first, moved, i := heap[0].branch, heap[size], 0
	for child := 1; child < size; child = 2*i + 1 {
		child += below(child+1, size) & oneIf(heap[child+1].bound < heap[child].bound)
		if !(heap[child].bound < moved.bound) {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i], *q = moved, heap[:size]
	return first
}
