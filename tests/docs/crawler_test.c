/* The guide's frontier puts the most linked URL first, and does not take a fetched one back. */
#define RECIPE "crawler.c"
#include "recipe.h"

static void expect_next(const char *url)
{
    logfunnel_entry next;
    cr_assert_eq(logfunnel_pop_entry(frontier, 0, &next), LOGFUNNEL_OK);
    cr_assert_str_eq(url_of(NULL, next.value).data, url);
}

Test(crawler, links_promote_a_url_until_it_is_fetched)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.key_of = url_of;
    cr_assert_eq(logfunnel_create(&config, &frontier), LOGFUNNEL_OK);
    config.on_drop = free_url;
    cr_assert_eq(logfunnel_create(&config, &seen), LOGFUNNEL_OK);

    const char *const links[] = {"/once", "/twice", "/thrice", "/thrice", "/twice", "/thrice"};
    for (size_t i = 0; i < sizeof links / sizeof *links; i++) {
        discover(links[i]);
    }
    expect_next("/thrice");
    discover("/thrice");
    expect_next("/twice");
    expect_next("/once");
    cr_assert_eq(logfunnel_size(frontier), 0);
    logfunnel_destroy(frontier);
    logfunnel_destroy(seen);
}
