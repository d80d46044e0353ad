"""Bugs in sleeping, closing and stopping. Most are lost wake-ups, which hang their test."""

from mutant import Mutant, precede, skip, swap

LOCK = "unit_waiting_lock"
WAITING = "unit_waiting_tiny"
WAKEUPS = "stress_wakeups_tiny"
SHUTDOWN = "stress_shutdown_tiny_long_8"
STOP = "unit_any_order_tiny"
STOPS = "stress_stops_tiny_long_8"

MUTANTS = [
    Mutant("lock_wakes_nobody", LOCK, skip("lf_lock_release_and_wake", "lf_futex_wake(")),
    Mutant("lock_wakes_only_one", LOCK, swap("lf_lock_release_and_wake", "LF_EVERYONE", "1")),
    Mutant("lock_not_marked", LOCK,
           swap("lf_lock_acquire_contended", "lf_lock_mark(...)", "true"),
           swap("lf_lock_sleep", "marked_word()", "lock->word")),
    Mutant("event_count_wakes_nobody", WAITING, skip("lf_event_count_advance", "wake(")),
    Mutant("event_count_sleeps_through_a_notify", WAKEUPS,
           precede("lf_wait_pause", "lf_futex_wait(", "wait->epoch = event->epoch;")),
    Mutant("broadcast_keeps_the_epoch", SHUTDOWN,
           skip("lf_event_count_broadcast", "atomic_fetch_add(")),
    Mutant("gate_opens_silently", WAITING,
           skip("lf_starvation_gate_open", "lf_event_count_notify(")),
    Mutant("notify_skips_due_waiters", WAITING,
           skip("lf_waiters_notify", "lf_event_count_notify(&waiters->due_item")),
    Mutant("notify_wakes_one_limited_waiter", WAKEUPS,
           swap("lf_waiters_notify", "LF_EVERYONE", "1")),
    Mutant("notify_skips_the_ready_descriptor", WAKEUPS, skip("raise_ready", "lf_poll_fd_arm(")),
    Mutant("watch_never_given_up", WAITING,
           skip("lf_waiters_pause_until_due", "atomic_compare_exchange_strong(")),
    Mutant("wake_up_not_passed_on", WAITING, skip("lf_wait_pass_on", "lf_event_count_notify(")),
    Mutant("woken_worker_passes_nothing_on", WAITING,
           swap("await_batch", "lf_wait_pass_on(...)", "(void)lf_wait_end(&wait)")),
    Mutant("ready_cleared_without_a_look", WAKEUPS,
           swap("lf_effects_settle", "lf_descent_finds_item(...)", "false")),
    Mutant("ready_cleared_after_a_raise", WAKEUPS + "_long_8",
           precede("lf_waiters_reset_ready", "lf_poll_fd_arm(", "is_outdated = false;")),
    Mutant("emptier_does_not_look", "stress_emptiness_tiny_long_8",
           swap("lf_effects_run_removal", "emptied", "false")),
    Mutant("emptiness_wakes_only_one", WAITING, swap("lf_route_unlock", "LF_EVERYONE", "1")),

    Mutant("close_wakes_before_it_closes", SHUTDOWN,
           precede("logfunnel_close", "lf_closed_flag_set(",
                   "lf_waiters_broadcast(&queue->waiters); lf_race_window();"),
           skip("logfunnel_close", "lf_waiters_broadcast(")),
    Mutant("closed_flag_read_only_before_the_climb", SHUTDOWN,
           skip("lf_change_add", "if (...) { lf_change_retract(")),
    Mutant("closed_flag_read_only_after_the_take", SHUTDOWN,
           swap("take.c:look", "was_closed != lf_closed_flag_is_set(...)",
                "lf_race_window(), was_closed = lf_closed_flag_is_set(&queue->closed), false")),

    Mutant("stop_token_ignored", STOP, swap("take_now", "lf_stop_is_set(...)", "false")),
    Mutant("token_read_only_before_the_pop", STOPS,
           swap("pop.c:pop", "lf_stop_is_set(...)", "false")),
    Mutant("stop_wakes_nobody", STOP, skip("logfunnel_stop_waits", "lf_waiters_wake_takers(")),
    Mutant("stop_wakes_only_one", STOP,
           swap("logfunnel_stop_waits", "lf_waiters_wake_takers(...)",
                "lf_waiters_notify(&queue->waiters)")),
    Mutant("stop_skips_limited_waiters", STOP,
           skip("lf_waiters_wake_takers", "lf_event_count_broadcast(&waiters->limited_item")),
    Mutant("stop_wakes_before_it_stops", STOPS,
           precede("logfunnel_stop_waits", "lf_stop_set(",
                   "lf_waiters_wake_takers(&queue->waiters); lf_race_window();"),
           skip("logfunnel_stop_waits", "lf_waiters_wake_takers(")),
]
