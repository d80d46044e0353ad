"""Bugs in locking, exact order, splits, memory, and the end of a call."""

from mutant import Mutant, precede, skip, swap

UNIT = "unit_tiny"
HISTORY = "stress_history_tiny"
ALL_CALLS = "stress_all_calls_tiny"
LATE_READERS = "stress_late_readers_tiny"
DESTROY = "unit_destroy"

MUTANTS = [
    Mutant("child_unlocked_early", HISTORY,
           precede("lf_change_set", "lf_change_climb(",
                   "lf_lock_release(&position.heap->lock); lf_race_window();"
                   "position.heap = lf_lookup_lock_any(queue, position.hash);")),
    Mutant("bound_not_raised", UNIT, swap("climb", "concerns_the_top(...)", "false")),
    Mutant("bound_not_raised_on_a_tie", HISTORY,
           swap("concerns_the_top", "lf_key_beats(...)",
                "winners[end].rank > stripe->bounds[end].rank")),
    Mutant("stale_bound_trusted", UNIT, swap("lf_descend_to_stripe", "lf_key_ties(...)", "true")),
    Mutant("climb_ignores_who", HISTORY, swap("lf_key_equal", "a.who == b.who", "true")),
    Mutant("giver_climbs_first", HISTORY,
           precede("move_items", "climb_if_changed(queue, receiver",
                   "lf_climb(queue, giver.stripe, giver.heap);")),
    Mutant("no_ownership_check", HISTORY, swap("lf_lookup_lock", "lf_base_heap_owns(...)", "true")),
    Mutant("merged_heap_keeps_its_hashes", ALL_CALLS,
           skip("lf_location_table_merge", "lf_base_heap_disown(")),
    Mutant("replaced_heap_keeps_its_hashes", LATE_READERS,
           skip("lf_location_table_replace", "lf_base_heap_disown(")),
    Mutant("tie_order_wrong", UNIT, swap("lf_lowest_tie", "ties[lane] < lowest", "false")),
    Mutant("walk_repeats_merged_items", "stress_for_each_tiny",
           swap("logfunnel_for_each_entry", "walk.from", "0")),
    Mutant("trim_without_a_grace_period", LATE_READERS,
           skip("logfunnel_trim", "lf_rcu_synchronize("), preset="tsan"),

    Mutant("no_check_of_the_locked_stripe", HISTORY + "_long",
           swap("lock_stripe", "lf_location_table_owns(...)", "true")),
    Mutant("wide_stripe_keeps_its_hashes", HISTORY, skip("add_stripe", "lf_location_table_cover(")),
    Mutant("new_stripe_unlocked_before_the_move", HISTORY,
           precede("lf_resize_split", "move_items(",
                   "if (is_wide) { lf_lock_release(&added.heap->lock); lf_system_sleep(50000);"
                   "lf_lock_acquire(&added.heap->lock); }")),
    Mutant("new_stripe_not_announced", HISTORY,
           precede("climb_if_changed", "lf_climb(",
                   "if (node.stripe->bounds[LF_BEST].who == 0) return;")),
    Mutant("wide_stripe_cut_anywhere", HISTORY,
           swap("lf_resize_split", "lf_geometry_in_stripe(...)", "0")),

    Mutant("destroy_waits_for_nobody", DESTROY,
           swap("lf_calls_await_end", "lf_calls_are_under_way(...)", "false")),
    Mutant("destroy_ignores_short_calls", DESTROY,
           swap("lf_calls_are_under_way", "atomic_load(&slot->busy)", "0")),
    Mutant("destroy_ignores_pins", DESTROY, swap("lf_calls_are_under_way", "count_of(...)", "0")),
    Mutant("call_ends_before_its_effects", DESTROY,
           precede("lf_effects_finish", "lf_effects_run(",
                   "if (call.is_owner) atomic_store(&call.slot->busy, 0); lf_race_window();")),
    Mutant("on_drop_runs_unpinned", DESTROY,
           precede("lf_effects_end_with_drop", "lf_effects_drop(", "lf_call_unpin(call.slot);"),
           skip("lf_effects_end_with_drop", "lf_call_unpin(")),
    Mutant("close_unpins_before_it_wakes", DESTROY,
           precede("logfunnel_close", "lf_waiters_broadcast(", "lf_call_unpin(pin);"),
           skip("logfunnel_close", "lf_call_unpin(")),
]
