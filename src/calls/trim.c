/* Giving memory back: compact each stripe, and free what is then spare after one grace period. */
#include "funnel/compact.h"
#include "platform/rcu.h"

/* A vacancy was noted while its base heap was in use, so none can come to name a drained one. */
static void forget_vacancies(const lf_thread_slots *slots)
{
    for (size_t i = 0; i < slots->count; i++) {
        atomic_store_explicit(&slots->all[i].vacancy, NULL, memory_order_relaxed);
    }
}

logfunnel_status logfunnel_trim(logfunnel *queue)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    if (!lf_rcu_can_synchronize()) {
        return LOGFUNNEL_OK;
    }
    lf_call call = lf_call_begin_long(&queue->items.slots, lf_funnel_traits(queue));
    lf_lock_acquire(&queue->trim_lock);
    for (unsigned number = 0; number < lf_funnel_stripe_count(queue); number++) {
        lf_compact_stripe(queue, queue->numbered[number]);
    }
    lf_lock_release(&queue->trim_lock);

    lf_block *unused = lf_arena_drain(&queue->arena);
    if (unused != NULL) {
        forget_vacancies(&queue->items.slots);
        lf_rcu_synchronize();
        lf_arena_free(&queue->arena, unused);
    }
    lf_call_end(call, lf_funnel_traits(queue));
    return LOGFUNNEL_OK;
}
