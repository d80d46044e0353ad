/* What no client can bring about or see: keys that share a hash, and the state of the timer. */
#include <poll.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "leases/table.h"
#include "runner.h"

enum { PATIENCE_MS = 30000 };

static lease_table table;
static mailbox *client;
static int ends[2];
static int epoll;

static void start(void)
{
    cr_assert(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0 && table_create(&table, 10));
    epoll = epoll_create1(0);
    client = mailbox_open(ends[0], epoll, NULL);
    cr_assert_neq(client, NULL);
}

static void serve(lease_verb verb, const char *key, uint64_t deadline)
{
    message *reply = calloc(1, sizeof *reply);
    cr_assert_neq(reply, NULL);
    table_serve(&table, &(lease_request){verb, key, deadline}, client, reply);
}

static void stop_and_expect(const char *expected)
{
    table_destroy(&table);
    mailbox_flush(client);
    mailbox_close(client);
    char lines[128] = "";
    recv(ends[1], lines, sizeof lines - 1, MSG_WAITALL);
    cr_assert_str_eq(lines, expected);
    close(ends[1]);
    close(epoll);
}

/* In this build of the library, keys that begin with the same byte have the same hash. */
Test(table, keys_that_share_a_hash_are_separate_leases)
{
    start();
    serve(LEASE_GRANT, "door", UINT64_MAX);
    serve(LEASE_RENEW, "dock", 0);
    serve(LEASE_GRANT, "dock", UINT64_MAX);
    serve(LEASE_GRANT, "do", UINT64_MAX);
    serve(LEASE_REVOKE, "door", 0);
    serve(LEASE_GRANT, "dock", 0);
    serve(LEASE_RENEW, "do", 1);
    stop_and_expect("OK door\nNOT_FOUND dock\nOK dock\nOK do\nOK door\nEXISTS dock\nOK do\n"
                    "EXPIRED do\nDROPPED dock\n");
}

static void expire_and_fall_quiet(const char *key)
{
    struct pollfd timer = {.fd = table.timer, .events = POLLIN};
    serve(LEASE_GRANT, key, 1);
    cr_assert_eq(poll(&timer, 1, PATIENCE_MS), 1);
    table_expire(&table);
    cr_assert_eq(poll(&timer, 1, 0), 0, "the workers would spin");
}

Test(table, an_expiry_clears_the_timer_whether_or_not_leases_remain)
{
    start();
    expire_and_fall_quiet("a");
    serve(LEASE_GRANT, "b", UINT64_MAX);
    expire_and_fall_quiet("c");
    stop_and_expect("OK a\nEXPIRED a\nOK b\nOK c\nEXPIRED c\nDROPPED b\n");
}
