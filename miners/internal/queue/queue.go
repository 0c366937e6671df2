// Package queue is a typed priority queue.
package queue

import "container/heap"

// Queue has on top the item that is before all others.
type Queue[T any] struct{ heap ordered[T] }

// New makes an empty queue.
func New[T any](before func(a, b T) bool) *Queue[T] { return &Queue[T]{ordered[T]{before: before}} }

// Len is the number of items.
func (q *Queue[T]) Len() int { return len(q.heap.items) }

// Top is the first item, of which there must be one.
func (q *Queue[T]) Top() T { return q.heap.items[0] }

// Push adds an item.
func (q *Queue[T]) Push(item T) { heap.Push(&q.heap, item) }

// Pop removes the first item and returns it.
func (q *Queue[T]) Pop() T { return heap.Pop(&q.heap).(T) }

// ordered is what container/heap asks for.
type ordered[T any] struct {
	items  []T
	before func(a, b T) bool
}

func (o *ordered[T]) Len() int           { return len(o.items) }
func (o *ordered[T]) Less(i, j int) bool { return o.before(o.items[i], o.items[j]) }
func (o *ordered[T]) Swap(i, j int)      { o.items[i], o.items[j] = o.items[j], o.items[i] }
func (o *ordered[T]) Push(item any)      { o.items = append(o.items, item.(T)) }

func (o *ordered[T]) Pop() any {
	last := o.items[len(o.items)-1]
	o.items = o.items[:len(o.items)-1]
	return last
}
