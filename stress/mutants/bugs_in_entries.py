"""Bugs in values, the worst end, eviction, the best k and modify."""

from mutant import Mutant, precede, skip, swap

VALUES = "stress_values_tiny"
EVICTION = "stress_eviction_tiny"
MODIFY = "stress_modify_tiny"
BEST_K = "stress_best_k_tiny"

MUTANTS = [
    Mutant("replaced_value_not_dropped", VALUES,
           swap("change_present", "entry.value != given->found.value", "false")),
    Mutant("kept_value_dropped", VALUES,
           swap("change_present", "entry.value != given->found.value", "true")),
    Mutant("removed_entry_dropped_too", VALUES,
           precede("change_present", "return lf_change_remove(",
                   "effects->drops = lf_has(traits, LF_VALUES);")),
    Mutant("item_call_wipes_the_value", MODIFY, skip("change_present", "entry.value = ")),
    Mutant("popped_value_not_dropped", VALUES, swap("pop", "pick.strips", "false")),
    Mutant("awaited_value_not_dropped", VALUES,
           swap("await_item", "lf_effects_pin_to_strip(...)", "NULL")),
    Mutant("clear_drops_nothing", VALUES, skip("logfunnel_clear", "lf_effects_drop(")),
    Mutant("destroy_drops_nothing", VALUES, swap("logfunnel_destroy", "queue->on_drop", "NULL")),
    Mutant("split_loses_values", VALUES,
           precede("lf_base_heap_transfer", "lf_base_heap_occupy(",
                   "if (lf_has(traits, LF_VALUES)) from->extras[slot] = 0;")),

    Mutant("evicted_value_not_dropped", VALUES, skip("displace_worst", "effects->drops =")),
    Mutant("refused_newcomer_stays", EVICTION, skip("lf_evict", "lf_change_retract(")),
    Mutant("eviction_gives_up_at_a_busy_lock", EVICTION,
           skip("displace_worst", "eviction->wants_another =")),
    Mutant("eviction_from_a_queue_with_room", EVICTION + "_long_8",
           swap("judge", "lf_item_count_is_full(...)", "true")),
    Mutant("eviction_ignores_the_closed_flag", EVICTION + "_long_8",
           swap("judge", "lf_closed_flag_is_set(...)", "false")),
    Mutant("hopeless_by_the_best_end", EVICTION,
           swap("is_hopeless", "lf_top_winner(...)",
                "lf_top_winner(&queue->top, LF_BEST, traits)")),
    Mutant("worst_slot_not_followed", EVICTION,
           skip("lf_base_heap_follow_worst", "heap->worst_slot = (uint8_t)slot")),
    Mutant("worst_bound_not_raised", EVICTION,
           swap("concerns_the_top", "lf_traits_ends(...)", "LF_WORST")),
    Mutant("split_ignores_the_worst_end", EVICTION,
           swap("climb_if_changed", "before[LF_WORST]", "after[LF_WORST]")),

    Mutant("best_k_repeats_an_id", BEST_K,
           precede("record", "if (output->entries[", "continue;")),
    Mutant("best_k_skips_a_rival", BEST_K,
           precede("add_rivals", "add_winner(", "if (rival == 1) continue;")),
    Mutant("modify_unlocks_to_ask", MODIFY,
           precede("modify_position", "ruling made",
                   "lf_lock_release(&position.heap->lock); lf_race_window();"
                   "position = lf_lookup_id(queue, position.hash, id, traits);")),
    Mutant("modify_best_does_not_replay", MODIFY,
           skip("store_on_route", "lf_route_replay_stripe(")),
]
