/* The header stands alone, and its macros and linkage work. Built as C11 and as C++11. */
#include <logfunnel.h>

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
    logfunnel *queue = NULL;
    bool worked = logfunnel_create(&config, &queue) == LOGFUNNEL_OK &&
                  logfunnel_get_stats(queue, &stats) == LOGFUNNEL_OK;
    logfunnel_destroy(queue);
    return worked ? 0 : 1;
}
