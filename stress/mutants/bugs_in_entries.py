"""Bugs in values, stamps, the worst end, eviction, surveys and modify."""

from mutant import swap

VALUES = "stress_values_tiny"
ARRIVALS = "stress_arrivals_tiny"
EVICTION = "stress_eviction_tiny"
MODIFY = "stress_modify_tiny"
SURVEY = "stress_best_k_tiny"

MUTANTS = [
    swap("replaced_value_not_dropped", VALUES,
         "calls/write.c", "entry.value != given->found.value", "false"),
    swap("kept_value_dropped", VALUES,
         "calls/write.c", "entry.value != given->found.value", "true"),
    swap("removed_entry_dropped_too", VALUES, "calls/write.c", " && !call.is_whole"),
    swap("item_call_wipes_the_value", MODIFY, "calls/write.c", "entry.value = given->found.value;"),
    swap("popped_value_not_dropped", VALUES, "calls/pop.c", "lf_effects_strip(queue, entry)",
         "(logfunnel_item){entry.id, entry.priority}"),
    swap("awaited_value_not_dropped", VALUES, "calls/take.c", "lf_effects_strip(queue, entry)",
         "(logfunnel_item){entry.id, entry.priority}"),
    swap("clear_drops_nothing", VALUES, "calls/walk.c", "lf_effects_drop(queue, entries[each]);"),
    swap("destroy_drops_nothing", VALUES, "calls/create.c", "queue->on_drop != NULL", "false"),
    swap("split_loses_values", VALUES,
         "heaps/base_heap.c", "lf_base_heap_value(from, slot, traits)", "0"),
    swap("failed_add_keeps_its_claim", VALUES, "funnel/change.h",
         "&position)) {\n        lf_item_count_withdraw(&queue->items, 1);", "&position)) {"),
    swap("evicted_value_not_dropped", VALUES, "funnel/evict.c", "effects->drops = true;"),
    swap("refused_newcomer_stays", EVICTION,
         "funnel/evict.c", "lf_position_retract(queue, position, entry.id);"),
    swap("eviction_gives_up_at_a_busy_lock", EVICTION, "funnel/evict.c",
         "&way)) {\n        eviction->wants_another = true;", "&way)) {"),
    swap("eviction_from_a_queue_with_room", EVICTION + "_long_8",
         "funnel/evict.c", "!is_full || is_worst", "is_worst"),
    swap("hopeless_by_the_best_end", EVICTION,
         "funnel/evict.c", "&queue->top, LF_WORST", "&queue->top, LF_BEST"),
    swap("worst_slot_not_followed", EVICTION,
         "heaps/base_heap.c", "heap->worst_slot = (uint8_t)slot;"),
    swap("worst_bound_not_raised", EVICTION,
         "funnel/climb.c", "end < lf_traits_ends(traits)", "end < LF_WORST"),
    swap("split_ignores_the_worst_end", EVICTION,
         "funnel/resize.c", "before[LF_WORST]", "after[LF_WORST]"),
    swap("stamps_in_the_wrong_order", ARRIVALS,
         "funnel/funnel.c", "== LOGFUNNEL_TIES_OLDEST_FIRST", "!= LOGFUNNEL_TIES_OLDEST_FIRST"),
    swap("same_priority_gets_a_new_stamp", ARRIVALS,
         "funnel/change.h", "keeps_stamp = ", "keeps_stamp = false && "),
    swap("best_k_repeats_an_id", SURVEY, "calls/best_k.c", ".id == entry.id", ".id == ~entry.id"),
    swap("best_k_skips_a_rival", SURVEY, "calls/best_k.c", "rival = 1;", "rival = 2;"),
    swap("modify_unlocks_to_ask", MODIFY,
         "calls/modify.c", "ask(queue, caller, &entry, present, &deletes);",
         "(lf_lock_release(&position.heap->lock), ask(queue, caller, &entry, present, &deletes));"
         "position = lf_position_lock(position.address, id, traits);"),
    swap("modify_best_does_not_replay", MODIFY,
         "calls/modify.c", "lf_route_replay(queue, way, traits);"),
]
