/* tickets.c */
#include <logfunnel.h>
#include <stdio.h>

#define LAST_TICKET ((UINT64_C(1) << 48) - 1)

/* For a max-first queue. In a min-first one, use the ticket as it is. */
static uint64_t priority_of(uint16_t level, uint64_t ticket)
{
    return (uint64_t)level << 48 | (LAST_TICKET - ticket);
}

int main(void)
{
    logfunnel *queue;
    if (logfunnel_create(NULL, &queue) != LOGFUNNEL_OK) return 1;
    logfunnel_insert(queue, 'c', priority_of(1, 0));
    logfunnel_insert(queue, 'a', priority_of(1, 1));
    logfunnel_insert(queue, 'b', priority_of(2, 1000));
    for (logfunnel_item item; logfunnel_pop(queue, &item) == LOGFUNNEL_OK;) {
        printf("%c at level %d\n", (int)item.id, (int)(item.priority >> 48));
    }
    logfunnel_destroy(queue);
}
