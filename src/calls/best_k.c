/*
 * The runner-up of a tournament has lost to the winner, so it is among the rivals on the winner's
 * way up. A search keeps a frontier of such rivals, and takes the best of them again and again.
 *
 * The frontier holds keys, not nodes, and each key names a place that is looked up afresh. So no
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
    lf_key key;      /* at the search's end; with its id, once it has been read */
    uint64_t value;  /* likewise */
    unsigned stripe; /* its number */
    unsigned height; /* it won so many rounds of matches, whose losers it still hides */
} lead;

typedef struct search {
    logfunnel *queue;
    lf_pick pick;
    lf_end end;
    lf_traits traits; /* at that end */
    lf_output *output;
    lf_key last; /* of the latest entry in the output */
    size_t size; /* a power of two, at least twice the output's room: the length of both arrays */
    size_t leads;
    lead *frontier; /* a binary heap */
    size_t *seen;   /* a set of the output's ids, each as its index plus one */
} search;

static bool beats(const search *self, lf_key a, lf_key b)
{
    return lf_key_beats(a, b, self->traits);
}

static lead take_lead(search *self)
{
    lead *heap = self->frontier;
    lead best = heap[0];
    lead moved = heap[--self->leads];
    size_t hole = 0;
    for (size_t child = 1; child < self->leads; hole = child, child = 2 * hole + 1) {
        child += child + 1 < self->leads && beats(self, heap[child + 1].key, heap[child].key);
        if (!beats(self, heap[child].key, moved.key)) {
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
    for (; hole > 0 && beats(self, added.key, self->frontier[(hole - 1) / 2].key);
         hole = (hole - 1) / 2) {
        self->frontier[hole] = self->frontier[(hole - 1) / 2];
    }
    self->frontier[hole] = added;
}

static bool is_wanted(const search *self, lf_key key)
{
    uint64_t score = lf_key_score(lf_key_at_end(key, self->end), self->traits);
    return key.who != 0 && lf_pick_admits(self->pick, score, self->traits);
}

static void add_winner(search *self, lf_key key, const lf_stripe *stripe, unsigned height)
{
    if (is_wanted(self, key)) {
        add_lead(self, (lead){.key = key, .stripe = stripe->number, .height = height});
    }
}

static lead lead_of(const search *self, lf_record record)
{
    return (lead){.key = lf_key_at_end(lf_record_key(record, self->traits), self->end),
                  .value = record.value,
                  .height = READ_ALREADY};
}

static logfunnel_entry entry_of(const search *self, lead read)
{
    lf_key key = lf_key_at_end(read.key, self->end);
    return lf_entry_decode(self->queue, (lf_record){key.id, key.rank, key.tie, read.value},
                           self->traits);
}

static void add_items(search *self, const lf_base_heap *heap)
{
    for (uint32_t left = lf_base_heap_occupied(heap); left != 0; left &= left - 1) {
        lead item = lead_of(self, lf_base_heap_read(heap, lf_lowest_bit(left), self->traits));
        if (is_wanted(self, item.key) && beats(self, self->last, item.key)) {
            add_lead(self, item);
        }
    }
}

/* Adds the rivals that `heap` meets in its ancestor at `level`, in the rounds below `height`. */
static void add_rivals(search *self, lf_base_heap *heap, unsigned level, unsigned *round,
                       unsigned height)
{
    lf_stripe *stripe = lf_funnel_stripe_of(self->queue, heap);
    lf_metaheap *node = lf_funnel_ancestor(self->queue, stripe, heap, level, self->traits);
    lf_lock_acquire(&node->lock);
    const lf_tournament *children = &node->children[self->end];
    for (size_t cell = lf_metaheap_leaf(&self->queue->geometry, heap->place, level, self->traits);
         cell < children->cells && *round < height; cell = lf_tournament_above(children, cell)) {
        const lf_node *match = lf_tournament_node(children, cell, self->traits);
        for (size_t rival = 1; rival < LF_ARITY; rival++) {
            lf_key key = lf_node_key(match, (cell ^ rival) % LF_ARITY, self->traits);
            add_winner(self, key, stripe, *round);
        }
        ++*round;
    }
    lf_lock_release(&node->lock);
}

/* Locks the base heap at the lead's place, or what has become of it. NULL if it is gone. */
static lf_base_heap *lock_place(logfunnel *queue, lead clue)
{
    lf_stripe *stripe = queue->numbered[clue.stripe];
    lf_starvation_gate_pass(&queue->gate);
    lf_lock_acquire(&stripe->metaheap.lock);
    const lf_base_heap *heap =
        lf_who_place(clue.key.who) < stripe->pool.places
            ? lf_stripe_heap(stripe, &queue->geometry, clue.key, lf_funnel_traits(queue))
            : NULL;
    bool is_there = heap != NULL && lf_base_heap_owns_any(heap);
    uint64_t hash = is_there ? heap->first_hash : 0;
    lf_lock_release(&stripe->metaheap.lock);
    return is_there ? lf_lookup_lock_any(queue, hash) : NULL;
}

static void follow(search *self, lead clue)
{
    lf_base_heap *heap = lock_place(self->queue, clue);
    if (heap == NULL) {
        return;
    }
    add_items(self, heap);
    unsigned round = 0;
    for (unsigned level = 1; level <= self->queue->geometry.levels && round < clue.height;
         level++) {
        add_rivals(self, heap, level, &round, clue.height);
    }
    lf_lock_release(&heap->lock);
}

/* An id whose priority fell during the search may be met again. */
static void record(search *self, logfunnel_entry entry)
{
    lf_output *output = self->output;
    size_t slot = lf_mix(entry.id ^ self->queue->seed, UINT64_MAX) & (self->size - 1);
    for (; self->seen[slot] != 0; slot = (slot + 1) & (self->size - 1)) {
        if (output->entries[self->seen[slot] - 1].id == entry.id) {
            return;
        }
    }
    output->entries[output->count++] = entry;
    self->seen[slot] = output->count;
}

static void start_at_stripes(search *self)
{
    for (unsigned number = 0; number < lf_funnel_stripe_count(self->queue); number++) {
        lf_stripe *stripe = self->queue->numbered[number];
        lf_lock_acquire(&stripe->metaheap.lock);
        add_winner(self, lf_metaheap_winner(&stripe->metaheap, self->end, self->traits), stripe,
                   WHOLE_STRIPE);
        lf_lock_release(&stripe->metaheap.lock);
    }
}

static void run(search *self, logfunnel_entry first, size_t wanted)
{
    memset(self->seen, 0, self->size * sizeof *self->seen);
    self->last = lead_of(self, lf_entry_encode(self->queue, first, self->traits)).key;
    record(self, first);
    start_at_stripes(self);
    while (self->leads != 0 && self->output->count < wanted) {
        lead best = take_lead(self);
        lf_race_window();
        if (best.height != READ_ALREADY) {
            follow(self, best);
        } else if (beats(self, self->last, best.key)) {
            self->last = best.key;
            record(self, entry_of(self, best));
        }
    }
}

static logfunnel_status run_in_memory(search self, logfunnel_entry first)
{
    size_t wanted = lf_min(self.output->room, lf_max(logfunnel_size(self.queue), SMALL_K));
    lead frontier[2 * SMALL_K];
    size_t seen[2 * SMALL_K];
    self.size = lf_power_of_two(2 * lf_max(wanted, SMALL_K));
    if (wanted <= SMALL_K) {
        self.frontier = frontier;
        self.seen = seen;
        run(&self, first, wanted);
        return LOGFUNNEL_OK;
    }
    size_t bytes = self.size * (sizeof *self.frontier + sizeof *self.seen);
    self.frontier = lf_memory_allocate(&self.queue->arena.memory, bytes);
    if (self.frontier == NULL) {
        return LOGFUNNEL_NO_MEMORY;
    }
    self.seen = (void *)(self.frontier + self.size);
    run(&self, first, wanted);
    lf_memory_release(&self.queue->arena.memory, self.frontier, bytes);
    return LOGFUNNEL_OK;
}

logfunnel_status lf_best_k(logfunnel *queue, lf_pick pick, lf_output *output)
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_end end = lf_pick_end(pick, traits);
    search self = {queue, pick, end, lf_traits_at(traits, end), .output = output};
    lf_call call = lf_call_begin_long(&queue->items.slots, traits);
    lf_effects_begin_search(queue);
    logfunnel_entry first;
    logfunnel_status status =
        lf_pop(queue, pick, &first) ? run_in_memory(self, first) : LOGFUNNEL_EMPTY;
    lf_effects_end_search(queue);
    if (status == LOGFUNNEL_EMPTY) {
        lf_effects_settle(queue);
    }
    lf_call_end(call, traits);
    return status;
}
