/*
 * A lease is one entry: its id is a hash of the key, its priority the deadline, and its value the
 * struct below. Replies and notices are posted inside logfunnel_modify or logfunnel_modify_best,
 * with that entry locked, so a client reads the events of one key in the order they happened.
 */
#include "leases/table.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/error.h"
#include "common/random.h"

enum { EXPIRY_BATCH = 128 };

typedef struct lease {
    message notice; /* first, so that the mailbox frees the lease with it */
    mailbox *holder;
    char key[KEY_LIMIT + 1];
} lease;

typedef struct exchange {
    const lease_table *table;
    const lease_request *request;
    mailbox *client;
    message *reply;
    lease *granted;
} exchange;

bool table_create(lease_table *table, size_t max_leases)
{
    *table = (lease_table){.max_leases = max_leases};
    if (getentropy(&table->seed, sizeof table->seed) != 0) {
        table->seed = logfunnel_now();
    }
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.max_size = max_leases;
    logfunnel_status status = logfunnel_create(&config, &table->queue);
    if (status == LOGFUNNEL_OK) {
        status = logfunnel_timer_fd(table->queue, &table->timer);
    }
    if (status != LOGFUNNEL_OK) {
        logfunnel_destroy(table->queue);
        return error_report("cannot make the queue: %s", logfunnel_strerror(status));
    }
    return true;
}

static uint64_t table_id(const lease_table *table, const char *key)
{
    uint64_t hash = table->seed;
    for (; *key != '\0'; key++) {
        hash = random_mix(hash ^ (unsigned char)*key);
    }
    return hash;
}

static lease *lease_of(const logfunnel_entry *entry)
{
    return (lease *)(uintptr_t)entry->value; /* NOLINT(performance-no-int-to-ptr): an address */
}

static void lease_free(lease *self)
{
    mailbox_release(self->holder);
    free(self);
}

static logfunnel_verdict answer(const exchange *self, const char *word, logfunnel_verdict verdict)
{
    mailbox_post(self->client, self->reply, word, self->request->key);
    return verdict;
}

static logfunnel_verdict grant(exchange *self, logfunnel_entry *entry)
{
    /* An expired lease has left the queue, but its notice takes memory until it is sent. */
    lease *fresh = mailbox_backlog() < self->table->max_leases ? malloc(sizeof *fresh) : NULL;
    if (fresh == NULL) {
        return answer(self, "FULL", LOGFUNNEL_KEEP);
    }
    *fresh = (lease){.notice.is_notice = true, .holder = mailbox_retain(self->client)};
    memcpy(fresh->key, self->request->key, strnlen(self->request->key, KEY_LIMIT));
    self->granted = fresh;
    entry->value = (uintptr_t)fresh;
    return answer(self, "OK", LOGFUNNEL_STORE);
}

static logfunnel_verdict decide(void *context, logfunnel_entry *entry, bool present)
{
    exchange *self = context;
    lease *held = lease_of(entry);
    bool found = present && strcmp(held->key, self->request->key) == 0;
    entry->priority = self->request->deadline;
    if (self->request->verb == LEASE_GRANT) {
        /* Another key with the same id leaves no room for this one. */
        return present ? answer(self, found ? "EXISTS" : "FULL", LOGFUNNEL_KEEP)
                       : grant(self, entry);
    }
    if (!found) {
        return answer(self, "NOT_FOUND", LOGFUNNEL_KEEP);
    }
    if (self->request->verb == LEASE_REVOKE) {
        lease_free(held);
        return answer(self, "OK", LOGFUNNEL_DELETE);
    }
    mailbox_release(held->holder);
    held->holder = mailbox_retain(self->client);
    return answer(self, "OK", LOGFUNNEL_STORE);
}

void table_serve(lease_table *table, const lease_request *request, mailbox *client, message *reply)
{
    exchange self = {.table = table, .request = request, .client = client, .reply = reply};
    uint64_t id = table_id(table, request->key);
    if (logfunnel_modify(table->queue, id, decide, &self) != LOGFUNNEL_OK && self.granted != NULL) {
        /* The queue had no room. The reply can still change, because only this thread sends it. */
        message_write(reply, "FULL", request->key);
        lease_free(self.granted);
    }
}

/* Ends the lease if its deadline is `*limit` or earlier. */
static logfunnel_verdict end_by(void *limit, logfunnel_entry *entry, bool present)
{
    if (!present || entry->priority > *(const uint64_t *)limit) {
        return LOGFUNNEL_KEEP;
    }
    lease *ended = lease_of(entry);
    mailbox *holder = ended->holder;
    const char *word = entry->priority <= logfunnel_now() ? "EXPIRED" : "DROPPED";
    mailbox_post(holder, &ended->notice, word, ended->key);
    mailbox_release(holder);
    return LOGFUNNEL_DELETE;
}

static void table_end(lease_table *table, uint64_t limit, size_t most)
{
    while (most > 0 && logfunnel_modify_best(table->queue, end_by, &limit) == LOGFUNNEL_OK) {
        most--;
    }
}

void table_expire(lease_table *table)
{
    table_end(table, logfunnel_now(), EXPIRY_BATCH);
}

void table_destroy(lease_table *table)
{
    table_end(table, UINT64_MAX, SIZE_MAX);
    logfunnel_destroy(table->queue);
}
