/*
 * The paper's geometry: n_(l-1) = log2 n_l, random placement, and binary heaps throughout.
 *
 * Only the uppermost metaheap is stored. An item's priority and base heap are hashes of its number,
 * so the small heaps on a call's route are built when it needs them. A sift counts its comparisons
 * and moves nothing, so every call meets the same independent priorities.
 */
#include "experiments.h"
#include "sample.h"

#include "heaps/hash.h"

#include <math.h>
#include <stdlib.h>

/* Far more than a child of the uppermost metaheap holds: 27 items on average at 10^8. */
enum { MOST_ITEMS = 256 };

typedef struct entry {
    uint64_t priority;
    size_t owner; /* an item's number, or a child's */
} entry;

typedef struct funnel {
    unsigned depth;
    size_t size;
    uint64_t seed;
    size_t span[LOGFUNNEL_MAX_LEVELS]; /* the base heaps below one node of each level */
    size_t children;                   /* of the uppermost metaheap */
    size_t *first;                     /* child c holds the items from first[c] to first[c + 1] */
    size_t *position;                  /* of each child in `heap` */
    entry *heap;
} funnel;

typedef struct call {
    operation op;
    size_t child;
    size_t base;
    size_t item; /* SIZE_MAX for an insert */
    uint64_t priority;
} call;

static uint64_t mix(uint64_t seed, uint64_t bits)
{
    return lf_mix(bits ^ seed, UINT64_MAX);
}

static uint64_t priority_of(const funnel *f, size_t item)
{
    return mix(1, mix(f->seed, item));
}

static size_t base_of(const funnel *f, size_t item)
{
    return mix(2, priority_of(f, item)) % f->span[f->depth - 1];
}

static size_t larger_child(const entry *heap, size_t count, size_t at)
{
    size_t left = 2 * at + 1;
    return left + (left + 1 < count && heap[left + 1].priority > heap[left].priority);
}

static void heapify(entry *heap, size_t count)
{
    for (size_t start = count / 2; start-- > 0;) {
        entry moving = heap[start];
        size_t at = start;
        for (size_t next = larger_child(heap, count, at);
             next < count && heap[next].priority > moving.priority;
             next = larger_child(heap, count, at)) {
            heap[at] = heap[next];
            at = next;
        }
        heap[at] = moving;
    }
}

/* The comparisons that restore the order when `priority` is put at `at`. */
static unsigned sift(const entry *heap, size_t count, size_t at, uint64_t priority)
{
    unsigned comparisons = 0;
    bool rises = at == count || priority > heap[at].priority;
    while (rises ? at > 0 : 2 * at + 1 < count) {
        comparisons += !rises && 2 * at + 2 < count ? 2 : 1;
        at = rises ? (at - 1) / 2 : larger_child(heap, count, at);
        if (rises == (heap[at].priority > priority)) {
            break;
        }
    }
    return comparisons;
}

/* Returns `count` if `owner` is not there. */
static size_t find(const entry *heap, size_t count, size_t owner)
{
    size_t at = 0;
    while (at < count && heap[at].owner != owner) {
        at++;
    }
    return at;
}

static void choose_shape(funnel *f)
{
    size_t fanout[LOGFUNNEL_MAX_LEVELS + 1] = {0};
    double items = (double)f->size;
    for (unsigned level = f->depth; level > 0; level--) {
        fanout[level] = (size_t)lround(items / log2(items));
        items = log2(items);
    }
    f->children = fanout[f->depth];
    f->span[0] = 1;
    for (unsigned level = 1; level < f->depth; level++) {
        f->span[level] = f->span[level - 1] * fanout[level];
    }
}

static funnel build(size_t size, unsigned depth)
{
    funnel f = {.depth = depth, .size = size, .seed = sample_draw()};
    choose_shape(&f);
    sample_require(size > 0 && f.children > 0, "the funnel is empty");
    f.first = calloc(f.children + 1, sizeof *f.first);
    f.position = calloc(f.children, sizeof *f.position);
    f.heap = calloc(f.children, sizeof *f.heap);
    sample_require(f.first && f.position && f.heap, "out of memory");
    for (size_t item = 0; item < size; item++) {
        f.first[1 + sample_draw() % f.children]++;
    }
    for (size_t child = 0; child < f.children; child++) {
        sample_require(f.first[child + 1] <= MOST_ITEMS, "a child is too large");
        f.first[child + 1] += f.first[child];
        f.heap[child].owner = child;
        for (size_t item = f.first[child]; item < f.first[child + 1]; item++) {
            f.heap[child].priority = lf_max(f.heap[child].priority, priority_of(&f, item));
        }
    }
    heapify(f.heap, f.children);
    for (size_t at = 0; at < f.children; at++) {
        f.position[f.heap[at].owner] = at;
    }
    return f;
}

static call draw_call(const funnel *f, operation op)
{
    if (op == INSERT) {
        size_t child = sample_draw() % f->children;
        size_t base = sample_draw() % f->span[f->depth - 1];
        return (call){op, child, base, SIZE_MAX, sample_draw()};
    }
    size_t item = sample_draw() % f->size;
    size_t low = 0;
    for (size_t high = f->children; high - low > 1;) {
        size_t middle = (low + high) / 2;
        *(f->first[middle] <= item ? &low : &high) = middle;
    }
    return (call){op, low, base_of(f, item), item, sample_new_priority(op, priority_of(f, item))};
}

/* Lists the items below the node at `level` on the call's route. */
static size_t gather(const funnel *f, call c, unsigned level, entry *items)
{
    size_t count = 0;
    for (size_t item = f->first[c.child]; item < f->first[c.child + 1]; item++) {
        if (base_of(f, item) / f->span[level] == c.base / f->span[level]) {
            items[count++] = (entry){priority_of(f, item), item};
        }
    }
    return count;
}

static unsigned sift_base_heap(const funnel *f, call c)
{
    entry heap[MOST_ITEMS] = {0};
    size_t count = gather(f, c, 0, heap);
    heapify(heap, count);
    size_t at = find(heap, count, c.item);
    if (c.op == DELETE && at < count) {
        return at == count - 1 ? 0 : sift(heap, count - 1, at, heap[count - 1].priority);
    }
    return sift(heap, count, at, c.priority);
}

/* The child on the call's route now has `best` as its best priority. */
static unsigned sift_metaheap(const funnel *f, call c, unsigned level, uint64_t best)
{
    if (level == f->depth) {
        return sift(f->heap, f->children, f->position[c.child], best);
    }
    size_t span = f->span[level - 1];
    size_t width = f->span[level] / span;
    sample_require(width > 0, "a metaheap has no children");
    entry heap[MOST_ITEMS] = {0};
    for (size_t child = 0; child < width; child++) {
        heap[child].owner = child;
    }
    entry items[MOST_ITEMS];
    for (size_t count = gather(f, c, level, items); count-- > 0;) {
        entry *child = &heap[base_of(f, items[count].owner) / span % width];
        child->priority = lf_max(child->priority, items[count].priority);
    }
    heapify(heap, width);
    return sift(heap, width, find(heap, width, c.base / span % width), best);
}

static void count_call(const funnel *f, call c, sample *sums)
{
    sums->calls++;
    sums->plain_calls++;
    sums->comparisons += sift_base_heap(f, c);
    for (unsigned level = 1; level <= f->depth; level++) {
        entry items[MOST_ITEMS];
        size_t count = gather(f, c, level - 1, items);
        uint64_t before = 0;
        uint64_t after = c.priority;
        for (size_t i = 0; i < count; i++) {
            before = lf_max(before, items[i].priority);
            after = items[i].owner == c.item ? after : lf_max(after, items[i].priority);
        }
        sample_note(&sums->level[level], c.op, count, after != before);
        sums->comparisons += 1 + (after != before ? sift_metaheap(f, c, level, after) : 0);
    }
}

void paper_run(size_t size, unsigned depth)
{
    sample sums[OPERATIONS] = {0};
    sample_plan plan = sample_plan_for(size);
    for (size_t built = 0; built < plan.queues; built++) {
        funnel f = build(size, depth);
        for (operation op = 0; op < OPERATIONS; op++) {
            for (size_t i = 0; i < plan.calls; i++) {
                count_call(&f, draw_call(&f, op), &sums[op]);
            }
        }
        free(f.first);
        free(f.position);
        free(f.heap);
    }
    for (operation op = 0; op < OPERATIONS; op++) {
        sample_print(&sums[op], operation_names[op], size, depth);
    }
}
