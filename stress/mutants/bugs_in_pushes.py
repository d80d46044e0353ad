"""Bugs in pushed ids, and in where pushed items go."""

from mutant import Mutant, precede, skip, swap

INTERNALS = "unit_internals_tiny"
FAIRNESS = "unit_fairness"
PUSHED_IDS = "stress_pushed_ids_tiny"

MUTANTS = [
    Mutant("serial_blocks_overlap", PUSHED_IDS,
           precede("take_numbers", "uint64_t first", "count = (count + 1) / 2;")),
    Mutant("guests_reuse_a_serial", PUSHED_IDS,
           precede("take_numbers", "uint64_t first", "count -= count == 1;")),
    Mutant("serial_block_never_expires", INTERNALS, skip("take_numbers", "atomic_store_explicit(")),
    Mutant("pushed_ids_fall_within_a_block", FAIRNESS,
           precede("next_serial", "return", "number ^= 1;")),
    Mutant("pushed_ids_share_a_serial", PUSHED_IDS,
           precede("next_serial", "return", "number &= ~UINT64_C(1);")),
    Mutant("pushed_ids_start_low", INTERNALS, swap("next_serial", "FIRST_SERIAL", "1")),
    Mutant("push_takes_an_id_in_use", INTERNALS,
           swap("push_into", "lf_base_heap_find(...)", "LF_NO_SLOT")),
    Mutant("pushed_id_of_another_sector", PUSHED_IDS,
           swap("push_into", "lf_hash_id_in(...)", "serial << LF_SECTOR_BITS")),
    Mutant("push_into_a_retired_heap", PUSHED_IDS + "_long_8",
           swap("lock_vacancy", "lf_sweep_has_sector(...)", "true")),
    Mutant("push_ignores_locality", PUSHED_IDS,
           swap("push.c:push", "queue->locality", "UINT64_MAX")),
    Mutant("push_never_evicts", "stress_eviction_tiny", swap("push.c:push", "LF_EVICTS", "0")),
    Mutant("push_wakes_nobody", "stress_wakeups_tiny",
           precede("push.c:push", "lf_effects_finish(", "effects.leads = false;")),
    Mutant("sweep_stays_in_one_stripe", INTERNALS, skip("next_stripe", "lf_hint_store(")),
    Mutant("trim_keeps_the_vacancies", "stress_routes_tiny_long_8",
           skip("logfunnel_trim", "forget_vacancies("), preset="tsan"),
]
