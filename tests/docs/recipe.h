/* Includes the file of examples/ named by RECIPE, so that a test can call its functions. */
#ifndef TESTS_RECIPE_H
#define TESTS_RECIPE_H

#include "runner.h"

int recipe_main(void);

#define main recipe_main
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wreturn-type" /* only a real main may end without a return */
#include RECIPE /* NOLINT(bugprone-suspicious-include): its functions are static */
#pragma GCC diagnostic pop
#undef main

static inline logfunnel *queue_create(logfunnel_order order, logfunnel_ties ties, unsigned flags)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = order;
    config.ties = ties;
    config.flags = flags;
    logfunnel *queue = NULL;
    cr_assert_eq(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
    return queue;
}

#endif
