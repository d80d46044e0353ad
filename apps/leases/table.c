/*
 * A lease is one entry: its priority is the deadline, and its value the struct below, which holds
 * the key. Replies and notices are posted inside logfunnel_modify_key or logfunnel_modify_best,
 * with that entry locked, so a client reads the events of one key in the order they happened. The
 * queue may read a deleted lease's key until that call returns, so the lease is freed after it.
 */
#include "leases/table.h"

#include <stdlib.h>
#include <string.h>

#include "common/error.h"

enum { EXPIRY_BATCH = 128 };

typedef struct lease {
    message *notice; /* NULL once it is posted, and so the mailbox's */
    mailbox *holder;
    char key[];
} lease;

typedef struct exchange {
    const lease_table *table;
    const lease_request *request;
    mailbox *client;
    message *reply;
    lease *granted;
    lease *revoked;
} exchange;

typedef struct expiry {
    uint64_t limit;
    lease *ended;
} expiry;

static lease *lease_create(const char *key, mailbox *holder)
{
    size_t key_bytes = strlen(key) + 1;
    lease *self = malloc(sizeof *self + key_bytes);
    message *notice = malloc(sizeof *notice);
    if (self == NULL || notice == NULL) {
        free(self);
        free(notice);
        return NULL;
    }
    notice->is_notice = true;
    self->notice = notice;
    self->holder = mailbox_retain(holder);
    memcpy(self->key, key, key_bytes);
    return self;
}

static void lease_free(lease *self)
{
    mailbox_release(self->holder);
    free(self->notice);
    free(self);
}

static lease *lease_of(uint64_t value)
{
    return (lease *)(uintptr_t)value; /* NOLINT(performance-no-int-to-ptr): an address */
}

static logfunnel_key lease_key(void *unused, uint64_t value)
{
    (void)unused;
    const char *key = lease_of(value)->key;
    return (logfunnel_key){key, strlen(key)};
}

bool table_create(lease_table *table, size_t max_leases)
{
    *table = (lease_table){.max_leases = max_leases};
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.max_size = max_leases;
    config.key_of = lease_key;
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

static logfunnel_verdict answer(const exchange *self, const char *word, logfunnel_verdict verdict)
{
    mailbox_post(self->client, self->reply, word, self->request->key);
    return verdict;
}

static logfunnel_verdict grant(exchange *self, logfunnel_entry *entry)
{
    /* An expired lease has left the queue, but its notice takes memory until it is sent. */
    if (mailbox_backlog() < self->table->max_leases) {
        self->granted = lease_create(self->request->key, self->client);
    }
    if (self->granted == NULL) {
        return answer(self, "FULL", LOGFUNNEL_KEEP);
    }
    entry->value = (uintptr_t)self->granted;
    return answer(self, "OK", LOGFUNNEL_STORE);
}

static logfunnel_verdict decide(void *context, logfunnel_entry *entry, bool present)
{
    exchange *self = context;
    entry->priority = self->request->deadline;
    if (self->request->verb == LEASE_GRANT) {
        return present ? answer(self, "EXISTS", LOGFUNNEL_KEEP) : grant(self, entry);
    }
    if (!present) {
        return answer(self, "NOT_FOUND", LOGFUNNEL_KEEP);
    }
    lease *held = lease_of(entry->value);
    if (self->request->verb == LEASE_REVOKE) {
        self->revoked = held;
        return answer(self, "OK", LOGFUNNEL_DELETE);
    }
    mailbox_release(held->holder);
    held->holder = mailbox_retain(self->client);
    return answer(self, "OK", LOGFUNNEL_STORE);
}

void table_serve(lease_table *table, const lease_request *request, mailbox *client, message *reply)
{
    exchange self = {.table = table, .request = request, .client = client, .reply = reply};
    logfunnel_key key = {request->key, strlen(request->key)};
    logfunnel_status status = logfunnel_modify_key(table->queue, key, decide, &self);
    if (status != LOGFUNNEL_OK && self.granted != NULL) {
        /* The queue had no room. The reply can still change, because only this thread sends it. */
        message_write(reply, "FULL", request->key);
        lease_free(self.granted);
    }
    if (self.revoked != NULL) {
        lease_free(self.revoked);
    }
}

/* Ends the lease if its deadline is the limit or earlier. */
static logfunnel_verdict end_if_due(void *context, logfunnel_entry *entry, bool present)
{
    expiry *self = context;
    if (!present || entry->priority > self->limit) {
        return LOGFUNNEL_KEEP;
    }
    lease *ended = lease_of(entry->value);
    const char *word = entry->priority <= logfunnel_now() ? "EXPIRED" : "DROPPED";
    mailbox_post(ended->holder, ended->notice, word, ended->key);
    ended->notice = NULL;
    self->ended = ended;
    return LOGFUNNEL_DELETE;
}

static void table_end(lease_table *table, uint64_t limit, size_t most)
{
    expiry self = {.limit = limit};
    while (most > 0 && logfunnel_modify_best(table->queue, end_if_due, &self) == LOGFUNNEL_OK) {
        lease_free(self.ended);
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
