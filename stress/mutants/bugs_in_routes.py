"""Bugs in push, the computed route and the single relaxed pop."""

from mutant import swap

INTERNALS = "unit_internals_tiny"
PUSHED_IDS = "stress_pushed_ids_tiny"
HOMES = "stress_routes_tiny"
PIPELINE = "stress_pipeline_tiny"

MUTANTS = [
    swap("serial_blocks_overlap", PUSHED_IDS,
         "calls/push.c", "serials, SERIAL_BLOCK", "serials, SERIAL_BLOCK / 2"),
    swap("guests_reuse_a_serial", PUSHED_IDS, "calls/push.c", "serials, 1,", "serials, 0,"),
    swap("serial_block_never_expires", INTERNALS, "calls/push.c", "age >= SERIAL_LIFE", "false"),
    swap("push_takes_an_id_in_use", INTERNALS, "calls/push.c", "!= LF_NO_SLOT", "> LF_NO_SLOT"),
    swap("pushed_id_of_another_stripe", PUSHED_IDS, "calls/push.c", " | (uint8_t)stripe"),
    swap("push_ignores_locality", PUSHED_IDS,
         "calls/push.c", "queue->locality != UINT64_MAX", "false"),
    swap("push_never_evicts", "stress_eviction_tiny",
         "calls/push.c", "traits & LF_EVICTS", "false"),
    swap("push_wakes_nobody", "stress_wakeups_tiny", "calls/push.c",
         "lf_effects_run(queue, &effects);"),
    swap("sweep_stays_in_one_stripe", INTERNALS,
         "calls/push.c", "stripe->index + 1", "stripe->index"),
    swap("homes_laid_over_items", HOMES, "calls/reserve.c", "first->count == 0", "true"),
    swap("homes_in_rows_at_any_depth", INTERNALS,
         "stripe/stripe.c", "geometry->levels == 1", "true"),
    swap("trim_keeps_the_computed_route", HOMES,
         "calls/trim.c", "lf_location_table_forget_homes(&stripe->table);"),
    swap("removals_merge_homes", HOMES,
         "stripe/location_table.c", "UINT64_MAX / table->homes - 2", "UINT64_MAX"),
    swap("replaced_heap_keeps_its_hashes", INTERNALS, "stripe/location_table.c",
         "lf_base_heap_disown(lf_location_table_find(table, 0));"),
    swap("later_rows_misplaced", INTERNALS,
         "stripe/location_table.c", "home / LF_ROW_HOMES, heap)",
         "home / LF_ROW_HOMES, home != 0 ? next : heap)"),
    swap("relaxed_pop_ignores_the_slack", PIPELINE,
         "calls/relaxed_pop.c", "lf_slack_limit(queue, tolerance)", "tolerance.least"),
    swap("relaxed_pop_reaches_one_too_far", PIPELINE,
         "calls/relaxed_pop.c", "winner.rank < slack_limit", "winner.rank + 1 < slack_limit"),
    swap("relaxed_pop_takes_the_floor", "stress_never_empty_tiny",
         "calls/relaxed_pop.c", "lf_key_equal(winner, LF_KEY_FLOOR)", "false"),
    swap("relaxed_pop_gives_up_after_its_circuit", "stress_never_empty_tiny",
         "calls/relaxed_pop.c", "return lf_pop(", "return false && lf_pop("),
    swap("relaxed_pop_forgets_the_limit", PIPELINE, "calls/relaxed_pop.c",
         ".least = tolerance.least", ".least = 0"),
    swap("relaxed_pop_does_not_replay", PIPELINE,
         "calls/relaxed_pop.c", "lf_route_replay_stripe(queue, way, traits);"),
    swap("relaxed_pop_skips_the_item_count", "stress_max_size_tiny",
         "calls/relaxed_pop.c", "lf_item_count_leaving(&queue->items, 1);"),
    swap("relaxed_pop_runs_no_effects", "stress_room_tiny", "calls/relaxed_pop.c",
         "lf_effects_run(queue, &effects);"),
]
