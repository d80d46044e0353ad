#include "funnel/compact.h"

#include "funnel/resize.h"
#include "funnel/walk.h"

static void merge_all(logfunnel *queue, lf_walk walk)
{
    for (lf_base_heap *heap; (heap = lf_walk_next(queue, &walk)) != NULL;) {
        lf_lock_release(&lf_resize_merge(queue, heap, true)->lock);
    }
}

/* Base heaps at high places, kept out of the pool until the end so that no split takes them. */
static void set_aside(lf_base_heap **vacated, lf_base_heap *heap)
{
    heap->next_free = *vacated;
    *vacated = heap;
}

/* A free base heap at a place below `end`, or NULL. */
static lf_base_heap *take_low_spare(lf_stripe *stripe, size_t end, lf_base_heap **vacated)
{
    for (;;) {
        lf_lock_acquire(&stripe->metaheap.lock);
        lf_base_heap *spare = lf_pool_take(&stripe->pool);
        lf_lock_release(&stripe->metaheap.lock);
        if (spare == NULL || spare->place < end) {
            return spare;
        }
        set_aside(vacated, spare);
    }
}

/* Returns the base heaps that it set aside. */
static lf_base_heap *move_down(logfunnel *queue, lf_stripe *stripe, lf_walk walk)
{
    lf_lock_acquire(&stripe->metaheap.lock);
    size_t end = stripe->pool.taken;
    lf_lock_release(&stripe->metaheap.lock);

    lf_base_heap *vacated = NULL;
    for (lf_base_heap *heap; (heap = lf_walk_next(queue, &walk)) != NULL;) {
        lf_base_heap *spare = heap->place >= end ? take_low_spare(stripe, end, &vacated) : NULL;
        if (spare != NULL) {
            lf_resize_relocate(queue, heap, spare);
            set_aside(&vacated, heap);
        }
        lf_lock_release(&heap->lock);
    }
    return vacated;
}

void lf_compact_stripe(logfunnel *queue, lf_stripe *stripe)
{
    LF_ASSERT_HELD(&queue->trim_lock);
    lf_lock_acquire(&stripe->metaheap.lock);
    /* A stripe with one base heap may be wide, or so new that its hashes still lead elsewhere. */
    bool is_minimal = stripe->pool.places == lf_pool_next_size(&(lf_pool){0}, &queue->geometry) &&
                      stripe->table.heaps == 1;
    lf_walk walk = {.next = stripe->table.first_hash, .last = stripe->table.last_hash};
    lf_lock_release(&stripe->metaheap.lock);
    lf_base_heap *vacated = NULL;
    if (!is_minimal) {
        merge_all(queue, walk);
        vacated = move_down(queue, stripe, walk);
    }

    lf_lock_acquire(&stripe->metaheap.lock);
    while (vacated != NULL) {
        lf_base_heap *heap = vacated;
        vacated = heap->next_free;
        lf_pool_give(&stripe->pool, heap);
    }
    lf_stripe_shed(stripe, &queue->geometry, &queue->arena);
    lf_lock_release(&stripe->metaheap.lock);
}

static void compact_if_sparse(logfunnel *queue, lf_stripe *stripe)
{
    lf_lock_acquire(&stripe->metaheap.lock);
    bool is_sparse = lf_resize_stripe_is_sparse(stripe);
    lf_lock_release(&stripe->metaheap.lock);
    if (is_sparse) {
        lf_compact_stripe(queue, stripe);
    }
}

void lf_compact_sparse_stripes(logfunnel *queue)
{
    for (size_t first = 0; first < queue->geometry.stripes; first += LF_STRIPES_PER_WORD) {
        _Atomic uint64_t *word = &queue->sparse[first / LF_STRIPES_PER_WORD];
        if (atomic_load_explicit(word, memory_order_relaxed) == 0 ||
            !lf_lock_try(&queue->trim_lock)) {
            continue;
        }
        for (uint64_t bits = atomic_load(word); bits != 0; bits &= bits - 1) {
            compact_if_sparse(queue, queue->numbered[first + lf_lowest_bit(bits)]);
            atomic_fetch_and(word, ~(UINT64_C(1) << lf_lowest_bit(bits)));
        }
        lf_lock_release(&queue->trim_lock);
    }
}
