/*
 * The runner-up of a tournament has lost to the winner, so it is among the rivals on the winner's
 * way up. A search keeps a frontier of such rivals, and takes the best of them again and again.
 *
 * The frontier holds keys, not nodes, and each key leads to its base heap as for any call. So no
 * lock is kept between steps, and calls that change the queue meanwhile can only make it miss some.
 */
#include "calls/best_k.h"

#include <string.h>

enum {
    /* A search of no more entries than this needs no memory but the stack. */
    SMALL_K = 64,
    /* The height of a stripe's winner, and of an entry that has been read and hides nothing. */
    WHOLE_STRIPE = 64,
    READ_ALREADY = 65,
};

typedef struct lead {
    lf_key key; /* at the search's end */
    uint64_t value;
    unsigned height; /* it won among 2^height base heaps, whose other items it still hides */
} lead;

typedef struct search {
    logfunnel *queue;
    lf_pick pick;
    lf_output *output;
    lf_key last; /* of the latest entry in the output */
    size_t size; /* a power of two, at least twice the output's room: the length of both arrays */
    size_t leads;
    lead *frontier; /* a binary heap */
    size_t *seen;   /* a set of the output's ids, each as its index plus one */
} search;

static lead take_lead(search *self)
{
    lead *heap = self->frontier;
    lead best = heap[0];
    lead moved = heap[--self->leads];
    size_t hole = 0;
    for (size_t child = 1; child < self->leads; hole = child, child = 2 * hole + 1) {
        child += child + 1 < self->leads && lf_key_beats(heap[child + 1].key, heap[child].key);
        if (!lf_key_beats(heap[child].key, moved.key)) {
            break;
        }
        heap[hole] = heap[child];
    }
    heap[hole] = moved;
    return best;
}

/* Each lead is worth an entry, so only the better half can matter. Sorted, it is still a heap. */
static void halve_frontier(search *self)
{
    size_t half = self->size / 2;
    while (self->leads > half) {
        lead best = take_lead(self);
        self->frontier[self->leads] = best;
    }
    for (size_t i = 0; i < half; i++) {
        self->frontier[i] = self->frontier[self->size - 1 - i];
    }
}

static void add_lead(search *self, lead added)
{
    if (self->leads == self->size) {
        halve_frontier(self);
    }
    size_t hole = self->leads++;
    for (; hole > 0 && lf_key_beats(added.key, self->frontier[(hole - 1) / 2].key);
         hole = (hole - 1) / 2) {
        self->frontier[hole] = self->frontier[(hole - 1) / 2];
    }
    self->frontier[hole] = added;
}

static void add_winner(search *self, lf_key key, unsigned height)
{
    if (!lf_key_equal(key, LF_KEY_FLOOR) && key.rank >= self->pick.least) {
        add_lead(self, (lead){.key = key, .height = height});
    }
}

static void add_items(search *self, const lf_base_heap *heap)
{
    lf_traits traits = self->queue->geometry.traits;
    for (uint32_t left = lf_base_heap_occupied(heap); left != 0; left &= left - 1) {
        unsigned slot = lf_lowest_bit(left);
        lf_key key = lf_key_at_end(lf_base_heap_key(heap, slot, traits), self->pick.end, traits);
        if (lf_key_beats(self->last, key) && key.rank >= self->pick.least) {
            add_lead(self, (lead){key, lf_base_heap_value(heap, slot, traits), READ_ALREADY});
        }
    }
}

/* Adds the rivals that `heap` meets in its ancestor at `level`, as far as `height`. */
static void add_rivals(search *self, lf_stripe *stripe, lf_base_heap *heap, unsigned level,
                       unsigned height)
{
    const lf_geometry *geometry = &self->queue->geometry;
    lf_metaheap *node = lf_funnel_ancestor(self->queue, stripe, heap, level, geometry->traits);
    lf_lock_acquire(&node->lock);
    const lf_tournament *children =
        lf_tournament_at(&node->children, self->pick.end, geometry->traits);
    size_t cell = lf_metaheap_leaf(node, geometry, heap, level, geometry->traits);
    unsigned bits = geometry->level[level - 1].span_bits;
    for (size_t width = children->width; width > 1 && bits < height; width /= LF_ARITY) {
        for (size_t rival = 1; rival < LF_ARITY; rival++) {
            add_winner(self, lf_tournament_key(children, cell ^ rival, geometry->traits), bits);
        }
        cell = lf_tournament_above(children, cell);
        bits += LF_ARITY_BITS;
    }
    lf_lock_release(&node->lock);
}

static void follow(search *self, lead clue)
{
    const lf_geometry *geometry = &self->queue->geometry;
    lf_address address = lf_funnel_address(
        self->queue, lf_key_id(lf_key_at_end(clue.key, self->pick.end, geometry->traits)));
    lf_starvation_gate_pass(&self->queue->gate);
    lf_base_heap *heap = lf_stripe_lock_owner(address.stripe, address.hash, geometry->traits);
    add_items(self, heap);
    for (unsigned level = 1;
         level <= geometry->levels && geometry->level[level - 1].span_bits < clue.height; level++) {
        add_rivals(self, address.stripe, heap, level, clue.height);
    }
    lf_lock_release(&heap->lock);
}

/* An id whose priority fell during the search may be met again. */
static void record(search *self, logfunnel_entry entry)
{
    lf_output *output = self->output;
    size_t slot = lf_hash(self->queue->seed, entry.id) & (self->size - 1);
    for (; self->seen[slot] != 0; slot = (slot + 1) & (self->size - 1)) {
        if (output->entries[self->seen[slot] - 1].id == entry.id) {
            return;
        }
    }
    lf_output_put(self->queue, output, entry);
    self->seen[slot] = output->count;
}

static void start_at_stripes(search *self)
{
    logfunnel *queue = self->queue;
    /* The floor item hides among the empty leaves, so its base heap is always looked at. */
    add_lead(self, (lead){.key = LF_KEY_FLOOR});
    for (unsigned i = 0; i < queue->geometry.stripes; i++) {
        lf_stripe *stripe = lf_funnel_stripe(queue, i);
        if (stripe != NULL) {
            lf_lock_acquire(&stripe->metaheap.lock);
            add_winner(
                self, lf_metaheap_winner(&stripe->metaheap, self->pick.end, queue->geometry.traits),
                WHOLE_STRIPE);
            lf_lock_release(&stripe->metaheap.lock);
        }
    }
}

static void run(search *self, logfunnel_entry first, size_t wanted)
{
    lf_traits traits = self->queue->geometry.traits;
    lf_end end = self->pick.end;
    memset(self->seen, 0, self->size * sizeof *self->seen);
    self->last = lf_key_at_end(lf_funnel_key(self->queue, first, traits), end, traits);
    record(self, first);
    start_at_stripes(self);
    while (self->leads != 0 && self->output->count < wanted) {
        lead best = take_lead(self);
        if (best.height != READ_ALREADY) {
            follow(self, best);
        } else if (lf_key_beats(self->last, best.key)) {
            self->last = best.key;
            record(self, lf_funnel_decode(self->queue, lf_key_at_end(best.key, end, traits),
                                          best.value, traits));
        }
    }
}

logfunnel_status lf_best_k(logfunnel *queue, lf_pick pick, lf_output *output)
{
    logfunnel_entry first;
    if (!lf_pop(queue, pick, &first)) {
        return LOGFUNNEL_EMPTY;
    }
    if (output->room == 1) {
        lf_output_put(queue, output, first);
        return LOGFUNNEL_OK;
    }
    size_t wanted = lf_min(output->room, lf_max(lf_item_count_size(&queue->items), SMALL_K));
    lead frontier[2 * SMALL_K];
    size_t seen[2 * SMALL_K];
    search self = {queue,       pick, output, .size = (size_t)2 * SMALL_K, .frontier = frontier,
                   .seen = seen};
    if (wanted <= SMALL_K) {
        run(&self, first, wanted);
        return LOGFUNNEL_OK;
    }
    self.size = lf_power_of_two(2 * wanted);
    size_t bytes = self.size * (sizeof *self.frontier + sizeof *self.seen);
    self.frontier = lf_memory_allocate(&queue->memory, bytes);
    if (self.frontier == NULL) {
        return LOGFUNNEL_NO_MEMORY;
    }
    self.seen = (void *)(self.frontier + self.size);
    run(&self, first, wanted);
    lf_memory_release(&queue->memory, self.frontier, bytes);
    return LOGFUNNEL_OK;
}
