"""Bugs in the ceiling, relaxed pops and work."""

from mutant import Mutant, precede, skip, swap

SLACK = "stress_slack_tiny"
PIPELINE = "stress_pipeline_tiny"
WORK = "stress_work_tiny"
FAIRNESS = "unit_fairness"

MUTANTS = [
    Mutant("ceiling_not_raised", SLACK, skip("lf_top_set_bounds", "lf_top_set_ceiling(")),
    Mutant("rise_not_published", SLACK, skip("lf_top_set_bounds", "lf_top_publish(")),
    Mutant("publishing_keeps_the_bound", SLACK, skip("lf_top_publish", "lf_key_store(")),
    Mutant("ceiling_follows_one_stripe", SLACK,
           precede("take_at_top", "lf_top_settle_ceiling(",
                   "lf_top_set_ceiling(&queue->top, way.stripe->bounds[LF_BEST].rank);")),
    Mutant("scan_unlocks_before_it_lowers", SLACK + "_long_8",
           precede("lf_top_lower_ceiling", "lf_race_window(",
                   "lf_lock_release(&top->lock); for (int i = 0; i < 20; i++) lf_race_window();"
                   "lf_lock_acquire(&top->lock);")),
    Mutant("scan_skips_a_stripe", SLACK,
           swap("scan", "lf_published_load(...)",
                "number == 0 ? LF_RANK_FLOOR : lf_published_load(published, number)")),
    Mutant("slack_off_by_one", SLACK,
           swap("lf_reach_from", "tolerance.slack",
                "lf_max(tolerance.slack, tolerance.slack + 1)")),
    Mutant("relaxed_pop_ignores_the_slack", PIPELINE,
           swap("present_reach", "lf_reach_from(...)", "self->tolerance.least")),
    Mutant("batch_ignores_the_slack", SLACK,
           swap("choose_slots", "lf_simd_at_least(...)", "UINT32_MAX")),
    Mutant("relaxed_pop_gives_up_after_its_circuit", "stress_never_empty_tiny",
           skip("look_further", "lf_taker_go_to_top(")),
    Mutant("relaxed_pop_forgets_the_limit", PIPELINE,
           swap("lf_reach_from", "tolerance.least", "0")),
    Mutant("relaxed_pop_does_not_replay", PIPELINE, skip("take_out", "lf_route_replay_stripe(")),
    Mutant("relaxed_pop_skips_the_item_count", "stress_max_size_tiny",
           skip("take_out", "lf_item_count_leaving(")),
    Mutant("relaxed_pop_runs_no_effects", "stress_room_tiny",
           skip("finish_take", "lf_effects_run(")),

    Mutant("no_stripe_gets_a_turn", FAIRNESS,
           swap("search_at_home", "calls_since_turn(...)", "0")),
    Mutant("one_stripe_gets_every_turn", FAIRNESS,
           skip("end_turn", "lf_hint_store(&slot->turn_stripe")),

    Mutant("work_ignores_active_workers", WORK,
           swap("work.c:look", "activity % ONE_ACTIVATION", "0")),
    # This needs one worker to quit while two others wait, which the short run can miss.
    Mutant("work_ignores_new_activations", WORK + "_long_8",
           swap("work.c:look", "atomic_load(...) == activity", "true")),
    Mutant("last_worker_wakes_nobody", WORK, skip("leave_team", "lf_event_count_broadcast(")),
]
