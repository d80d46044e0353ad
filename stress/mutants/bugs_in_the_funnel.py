"""Bugs in locking, exact order, work and memory."""

from mutant import Edit, Mutant, swap

HISTORY = "stress_history_tiny"

MUTANTS = [
    # A change of priority lets go of its base heap for the climb. Nothing else is wrong.
    Mutant("child_unlocked_early", HISTORY, [
        Edit("funnel/climb.c", '#include "funnel/climb.h"\n',
             '#include "funnel/climb.h"\n_Thread_local bool lf_unlocks_early;\n'),
        Edit("funnel/climb.c", "held[level++] = node;",
             "if (lf_unlocks_early && level == 0) lf_lock_release(&heap->lock);"
             "held[level++] = node;"),
        Edit("calls/write.c", "return lf_change_set(",
             "extern _Thread_local bool lf_unlocks_early;"
             "if (!lf_change_slot(queue, position.heap, position.slot, entry, traits))"
             "    return lf_position_unlock(position, LOGFUNNEL_OK);"
             "lf_unlocks_early = true;"
             "effects->leads = lf_climb(queue, position.address.stripe, position.heap);"
             "lf_unlocks_early = false;"
             "return true ? LOGFUNNEL_OK : lf_change_set("),
    ]),
    swap("bound_not_raised", "unit_tiny",
         "funnel/climb.c", "changed && beats_a_bound(", "false && beats_a_bound("),
    swap("bound_not_raised_on_a_tie", HISTORY,
         "funnel/climb.c", "beats |= ",
         "beats |= winners[end].rank != stripe->bounds[end].rank && "),
    swap("stale_bound_trusted", "unit_tiny",
         "funnel/descent.h", "traits), bound))", "traits), bound) || true)"),
    swap("giver_climbs_first", HISTORY,
         "funnel/resize.c", "climb_if_changed(queue, stripe, to,",
         "lf_climb(queue, stripe, from); climb_if_changed(queue, stripe, to,"),
    swap("no_second_ownership_check", "stress_all_calls_tiny",
         "stripe/stripe.c", "lf_stripe_try_owner(heap, hash, LF_PLAIN)",
         "lf_lock_try_briefly(&heap->lock)"),
    swap("merged_heap_keeps_its_hashes", "stress_all_calls_tiny",
         "stripe/location_table.c", "lf_base_heap_disown(upper);", ""),
    swap("tie_order_wrong", "unit_tiny",
         "heaps/base_heap.c", "wins ? slot : winner", "wins ? winner : slot"),
    swap("slack_off_by_one", "stress_slack_tiny",
         "calls/slack_limit.h", "ceiling - tolerance.slack : 0",
         "ceiling - tolerance.slack - 1 : 0"),
    swap("work_ignores_active_workers", "stress_work_tiny",
         "calls/work.c", "activity % ONE_ACTIVATION == 0 && ", ""),
    # This needs one worker to quit while two others wait, which the short run can miss.
    swap("work_ignores_new_activations", "stress_work_tiny_long_8",
         "calls/work.c", " && atomic_load(&team->activity) == activity", ""),
    swap("full_on_the_claimed_count", HISTORY,
         "funnel/item_count.c", "!lf_item_count_is_full(items)", "false"),
    swap("no_ownership_check", HISTORY,
         "stripe/stripe.h", "!lf_base_heap_owns(heap, hash)", "false"),
    Mutant("directory_freed_at_once", HISTORY, preset="tsan", edits=[
        Edit("stripe/location_table.c", "switch_to(table, directory);",
             "switch_to(table, directory);"
             "directory->smaller->larger = NULL;"
             "lf_directory_release_family(directory->smaller, memory);"
             "directory->smaller = NULL;"),
    ]),
    Mutant("trim_without_a_grace_period", "stress_late_readers_tiny", preset="tsan", edits=[
        Edit("calls/trim.c", "lf_rcu_synchronize();", ""),
    ]),
    swap("walk_repeats_merged_items", "stress_for_each_tiny",
         "calls/walk.c", ">= walk.from", ">= 0"),
]
