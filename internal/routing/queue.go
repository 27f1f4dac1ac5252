package routing

type entry struct {
	dist float64
	id   int
}

// queue is a binary min-heap. container/heap would box every entry.
type queue []entry

func (q *queue) push(e entry) {
	h := append(*q, e)
	i := len(h) - 1
	for ; i > 0 && h[(i-1)/2].dist > e.dist; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = e
	*q = h
}

func (q *queue) pop() entry {
	h := *q
	top, last := h[0], h[len(h)-1]
	h = h[:len(h)-1]
	*q = h
	if len(h) == 0 {
		return top
	}
	i := 0
	for child := 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) && h[child+1].dist < h[child].dist {
			child++
		}
		if last.dist <= h[child].dist {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = last
	return top
}
