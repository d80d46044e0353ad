"""All the bugs to plant."""

import bugs_in_entries
import bugs_in_limits
import bugs_in_orders
import bugs_in_pushes
import bugs_in_relaxed_pops
import bugs_in_the_funnel
import bugs_in_waiting

MUTANTS = [*bugs_in_the_funnel.MUTANTS, *bugs_in_relaxed_pops.MUTANTS, *bugs_in_pushes.MUTANTS,
           *bugs_in_entries.MUTANTS, *bugs_in_orders.MUTANTS, *bugs_in_limits.MUTANTS,
           *bugs_in_waiting.MUTANTS]
