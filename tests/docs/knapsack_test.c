/* In the guide's branch and bound, a new record prunes just the nodes that cannot beat it. */
#define RECIPE "knapsack.c"
#include "recipe.h"

Test(knapsack, a_record_prunes_the_nodes_that_only_tie_with_it)
{
    nodes = queue_create(LOGFUNNEL_MAX_FIRST, LOGFUNNEL_TIES_BY_ID,
                         LOGFUNNEL_WITH_VALUES | LOGFUNNEL_WITH_BOTH_ENDS);
    /* With just the room for the first of the goods, a node's bound is its profit and that one's.
     */
    for (uint64_t profit = 0; profit < 3; profit++) {
        consider((struct node){0, weights[0], profit});
    }
    cr_assert_eq(logfunnel_size(nodes), 3);
    consider((struct node){GOODS, 0, profits[0] + 1});
    logfunnel_item left;
    cr_assert_eq(logfunnel_size(nodes), 1);
    cr_assert_eq(logfunnel_peek(nodes, &left), LOGFUNNEL_OK);
    cr_assert_eq(left.priority, profits[0] + 2);
    prune(UINT64_MAX);
    logfunnel_destroy(nodes);
}
