/*
 * Giving memory back. Stripe by stripe: merge what fits together, move the remaining base heaps to
 * the lowest places, and unhook the chunks and directories that are then unused. They are freed
 * after one grace period for the whole queue. Other calls go on meanwhile.
 */
#include "calls/walk.h"
#include "funnel/resize.h"

/* What is unhooked, but may still have readers. */
typedef struct leftovers {
    lf_chunk *chunks;
    lf_directory *directories;
} leftovers;

static void merge_all(logfunnel *queue, lf_stripe *stripe)
{
    lf_walk walk = {.stripe = stripe};
    for (lf_base_heap *heap; (heap = lf_walk_next(queue, &walk)) != NULL;) {
        lf_lock_release(&lf_resize_merge(queue, stripe, heap, true)->lock);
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
        lf_base_heap *spare = lf_pool_take_free(&stripe->pool);
        lf_lock_release(&stripe->metaheap.lock);
        if (spare == NULL || spare->place < end) {
            return spare;
        }
        set_aside(vacated, spare);
    }
}

/* Returns the base heaps that it set aside. */
static lf_base_heap *compact(logfunnel *queue, lf_stripe *stripe)
{
    lf_lock_acquire(&stripe->metaheap.lock);
    size_t end = stripe->pool.taken;
    lf_lock_release(&stripe->metaheap.lock);

    lf_base_heap *vacated = NULL;
    lf_walk walk = {.stripe = stripe};
    for (lf_base_heap *heap; (heap = lf_walk_next(queue, &walk)) != NULL;) {
        lf_base_heap *spare = heap->place >= end ? take_low_spare(stripe, end, &vacated) : NULL;
        if (spare != NULL) {
            lf_resize_relocate(queue, stripe, heap, spare);
            set_aside(&vacated, heap);
        }
        lf_lock_release(&heap->lock);
    }
    return vacated;
}

static void trim_stripe(logfunnel *queue, lf_stripe *stripe, leftovers *unused)
{
    lf_lock_acquire(&stripe->metaheap.lock);
    lf_location_table_forget_homes(&stripe->table);
    lf_lock_release(&stripe->metaheap.lock);
    merge_all(queue, stripe);
    lf_base_heap *vacated = compact(queue, stripe);

    lf_lock_acquire(&stripe->metaheap.lock);
    while (vacated != NULL) {
        lf_base_heap *heap = vacated;
        vacated = heap->next_free;
        lf_pool_give(&stripe->pool, heap);
    }
    lf_pool_shed(&stripe->pool, &queue->geometry, &unused->chunks);
    lf_location_table_shed(&stripe->table, &unused->directories);
    lf_stripe_fit(stripe, &queue->geometry, &queue->memory);
    lf_lock_release(&stripe->metaheap.lock);
}

logfunnel_status logfunnel_trim(logfunnel *queue)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    if (!lf_rcu_can_synchronize()) {
        return LOGFUNNEL_OK;
    }
    leftovers unused = {NULL, NULL};
    /* Two at once would each hold spares that the other needs, and might both free nothing. */
    lf_lock_acquire(&queue->trim_lock);
    atomic_store_explicit(&queue->reserved, 0, memory_order_relaxed);
    for (unsigned i = 0; i < queue->geometry.stripes; i++) {
        lf_stripe *stripe = lf_funnel_stripe(queue, i);
        if (stripe != NULL) {
            trim_stripe(queue, stripe, &unused);
        }
    }
    lf_lock_release(&queue->trim_lock);

    if (unused.chunks != NULL || unused.directories != NULL) {
        lf_rcu_synchronize();
        /* The prefetch reads under this lock in place of RCU. */
        lf_lock_acquire(&queue->top.lock);
        lf_lock_release(&queue->top.lock);
    }
    lf_chunk_release_all(unused.chunks, &queue->memory);
    lf_directory_release_all(unused.directories, &queue->memory);
    return LOGFUNNEL_OK;
}
