"""Bugs in max_size and the line for room."""

from mutant import Mutant, precede, skip, swap

WAITING = "unit_waiting_tiny"
ROOM = "stress_room_tiny_long_8"
LINE = "unit_room_order"
THREADS = "unit_entries_threads_tiny"
LIMIT = "unit_any_order_tiny"
HISTORY = "stress_history_tiny_long"

MUTANTS = [
    Mutant("full_on_the_claimed_count", HISTORY,
           swap("lf_item_count_claim", "lf_item_count_is_full(...)", "true")),
    Mutant("failed_add_keeps_its_claim", "stress_values_tiny",
           skip("lf_change_add", "lf_item_count_withdraw(...); return LOGFUNNEL_NO_MEMORY")),

    Mutant("removal_notifies_for_no_room", ROOM,
           skip("lf_effects_run_removal", "lf_wait_queue_notify(")),
    Mutant("room_notifies_before_the_look", WAITING,
           precede("lf_effects_run_removal", "if (emptied",
                   "lf_wait_queue_notify(&queue->waiters.room, 1);")),
    Mutant("room_not_passed_on", ROOM, swap("lf_wait_queue_leave", "wakes", "0")),
    Mutant("close_leaves_stores_asleep", ROOM,
           skip("lf_waiters_broadcast", "lf_wait_queue_notify(")),
    Mutant("newcomer_passes_the_line", LINE,
           precede("lf_wait_queue_is_ahead", "return", "if (!waiter->has_joined) return false;")),
    Mutant("line_is_served_from_the_back", LINE,
           precede("lf_wait_queue_join", "waiter->previous =",
                   "if ((waiter->next = line->first) != NULL) { waiter->next->previous = waiter;"
                   "line->first = waiter; lf_lock_release(&line->lock); return; }")),
    Mutant("timed_out_add_stays_in_line", THREADS, skip("await_room", "lf_change_end_turn(")),
    Mutant("turn_lasts_through_on_drop", THREADS, skip("perform", "lf_change_end_turn(")),

    Mutant("larger_limit_wakes_nobody", LIMIT,
           skip("logfunnel_set_max_size", "lf_wait_queue_notify(")),
    Mutant("smaller_limit_evicts_nothing", LIMIT,
           swap("logfunnel_set_max_size", "lf_item_count_settles_above_limit(...)", "false")),
    Mutant("smaller_limit_always_evicts", LIMIT,
           precede("logfunnel_set_max_size", "lf_call_unpin(",
                   "while (lf_item_count_exceeds(&queue->items, 1)) {"
                   "logfunnel_pop(queue, &(logfunnel_item){0}); }")),
    Mutant("smaller_limit_keeps_the_value", LIMIT, skip("drop_worst_if_over", "effects.drops =")),
    Mutant("two_callers_drop_for_one_excess", HISTORY,
           swap("drop_worst_if_over", "lf_item_count_exceeds(...)", "true")),
]
