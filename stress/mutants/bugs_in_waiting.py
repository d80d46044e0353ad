"""Bugs in sleeping and closing. Most are lost wake-ups, which hang their test."""

from mutant import Edit, Mutant, swap

LOCK = "unit_waiting_lock"
WAITING = "unit_waiting_tiny"
WAKEUPS = "stress_wakeups_tiny"
SHUTDOWN = "stress_shutdown_tiny_long_8"
ROOM = "stress_room_tiny_long_8"
EMPTINESS = "stress_emptiness_tiny_long_8"

MUTANTS = [
    swap("lock_wakes_nobody", LOCK, "platform/lock.c", "lf_futex_wake(lock, LF_EVERYONE);"),
    swap("lock_wakes_only_one", LOCK, "platform/lock.c", "LF_EVERYONE", "1"),
    Mutant("lock_not_marked", LOCK, [
        Edit("platform/lock.c", "if (lf_lock_mark(lock))", "if (true)"),
        Edit("platform/lock.c", "wait(lock, marked_word()", "wait(lock, lock->word"),
    ]),
    swap("event_count_wakes_nobody", WAITING, "waiting/event_count.c", "wake(event, sleepers);"),
    swap("event_count_sleeps_through_a_notify", WAKEUPS,
         "waiting/event_count.c", "wait->epoch, deadline", "event->epoch, deadline"),
    swap("broadcast_keeps_the_epoch", ROOM, "waiting/event_count.c", "epoch, 2)", "epoch, 0)"),
    swap("gate_opens_silently", WAITING,
         "waiting/starvation_gate.c", "lf_event_count_notify(&gate->opened, LF_EVERYONE);"),
    swap("notify_skips_due_waiters", WAITING,
         "waiting/waiters.c", "lf_event_count_notify(&waiters->due_item, 1);"),
    swap("notify_wakes_one_limited_waiter", WAKEUPS,
         "waiting/waiters.c", "limited_item, LF_EVERYONE", "limited_item, 1"),
    swap("notify_skips_the_ready_descriptor", WAKEUPS,
         "waiting/waiters.c", "lf_poll_fd_arm(&waiters->ready, 0, false);"),
    swap("watch_never_given_up", WAITING, "waiting/waiters.c", "&deadline, LF_NEVER",
         "&deadline, deadline"),
    swap("wake_up_not_passed_on", WAITING, "calls/wait.c",
         "lf_event_count_notify(wait->event, 1);"),
    swap("ready_cleared_without_a_look", WAKEUPS,
         "funnel/effects.c", "is_ready = lf_descent_finds_item(queue)", "is_ready = false"),
    swap("ready_cleared_after_a_raise", WAKEUPS + "_long_8",
         "waiting/waiters.c", " || is_outdated"),
    swap("last_worker_wakes_nobody", "stress_work_tiny",
         "calls/work.c", "lf_event_count_broadcast(&queue->waiters.any_item);"),
    swap("woken_worker_passes_nothing_on", WAITING,
         "calls/work.c", "lf_wait_pass_on(self->queue, &wait)", "lf_wait_end(&wait)"),
    swap("room_waits_for_on_drop", WAITING,
         "funnel/effects.c", "lf_event_count_advance(&queue->waiters.room, 1);"),
    swap("room_notifies_before_the_look", WAITING,
         "funnel/effects.c", "if (emptied &&",
         "lf_event_count_notify(&queue->waiters.room, 1); if (emptied &&"),
    swap("removal_notifies_for_no_room", ROOM,
         "funnel/effects.c", "lf_event_count_notify(&queue->waiters.room, 1);"),
    swap("room_not_passed_on", ROOM, "calls/store.c", "lf_event_count_notify(wait.event, 1);"),
    swap("emptier_does_not_look", EMPTINESS, "funnel/effects.c", "if (emptied &&", "if (false &&"),
    swap("emptiness_wakes_only_one", WAITING,
         "funnel/descent.c", "emptiness, LF_EVERYONE", "emptiness, 1"),
    swap("close_leaves_stores_asleep", ROOM, "waiting/waiters.c",
         "lf_event_count_broadcast(&waiters->room);"),
    swap("close_wakes_before_it_closes", SHUTDOWN,
         "calls/wait.c", "lf_closed_flag_set(&queue->closed);",
         "lf_waiters_broadcast(&queue->waiters); lf_race_window();"
         "lf_closed_flag_set(&queue->closed);"
         "return LOGFUNNEL_OK;"),
    swap("closed_flag_read_only_before_the_climb", SHUTDOWN,
         "funnel/change.h", ") {\n        lf_position_retract(",
         " && false) { lf_position_retract("),
    swap("eviction_ignores_the_closed_flag", "stress_eviction_tiny_long_8",
         "funnel/evict.c", "if (lf_closed_flag_is_set(&queue->closed))", "if (false)"),
    swap("closed_flag_read_only_after_the_take", SHUTDOWN,
         "calls/take.c", "was_closed != lf_closed_flag_is_set(&queue->closed)",
         "(lf_race_window(), was_closed = lf_closed_flag_is_set(&queue->closed), false)"),
]
