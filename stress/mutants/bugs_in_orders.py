"""Bugs in stamps, in a user's order, and in a user's keys."""

from mutant import Mutant, precede, skip, swap

ARRIVALS = "stress_arrivals_tiny"
RANKS = "unit_internals_tiny"
ANY_ORDER = "unit_any_order_tiny"
LIFETIMES = "stress_lifetimes_tiny_long_8"
COLLISIONS = "unit_collisions_tiny"

MUTANTS = [
    Mutant("stamps_in_the_wrong_order", ARRIVALS,
           swap("take_settings", "LOGFUNNEL_TIES_OLDEST_FIRST", "LOGFUNNEL_TIES_NEWEST_FIRST")),
    Mutant("same_priority_gets_a_new_stamp", ARRIVALS,
           swap("lf_change_slot", "entry.priority == old.priority", "false")),
    Mutant("long_stamp_wraps_in_the_rank", RANKS, swap("lf_key_stamped", "lf_min(...)", "stamp")),
    Mutant("short_scores_reach_one_too_far", RANKS,
           swap("lf_rank_of", "2 * LF_SHORT_SCORES", "2 * LF_SHORT_SCORES + 1")),
    Mutant("long_score_loses_its_lowest_bit", RANKS, swap("lf_key_score", "key.tie >> 63", "0")),
    Mutant("batch_takes_a_score_that_shares_a_rank", "unit_entries_tiny",
           swap("choose_slots", "lf_key_score(...)", "reach")),

    Mutant("fall_leaves_a_value_in_the_top", LIFETIMES,
           swap("concerns_the_top", "lf_has(traits, LF_COMPARES)", "false")),
    Mutant("relaxed_pop_leaves_a_value_in_the_top", LIFETIMES,
           skip("report_fall", "lf_climb_to_top(")),
    Mutant("value_leaves_during_a_search", LIFETIMES,
           swap("lf_effects_await_search", "atomic_load(...)", "false")),
    Mutant("replaced_value_leaves_during_a_search", LIFETIMES,
           skip("lf_change_slot", "effects->replaced =")),
    Mutant("evicted_value_leaves_during_a_search", LIFETIMES,
           skip("displace_worst", "effects->replaced =")),
    Mutant("changed_value_not_sorted_again", ANY_ORDER,
           precede("lf_base_heap_sort_again", "lf_base_heap_sort_out(", "return;")),
    Mutant("compare_ignores_the_end", ANY_ORDER,
           swap("lf_key_wins_tie", "by->smaller_wins", "true")),
    Mutant("equal_values_ignore_their_ids", ANY_ORDER,
           swap("lf_key_wins_tie", "order != 0", "true")),

    Mutant("colliding_keys_count_as_equal", COLLISIONS,
           swap("lf_keys_look_up", "lf_keys_are_equal(...)", "true")),
    Mutant("colliding_keys_share_an_id", COLLISIONS, skip("lf_keys_look_up", "numbers_in_use |=")),
    Mutant("key_equals_its_prefix", COLLISIONS,
           precede("lf_keys_are_equal", "return", "a.size = b.size = lf_min(a.size, b.size);")),
    Mutant("split_parts_colliding_keys", COLLISIONS,
           swap("lf_resize_split", "LF_COLLISION_MASK", "0")),
    Mutant("modify_may_change_the_key", ANY_ORDER, swap("ask", "keeps_key(...)", "true")),
]
