/*
 * A lease's id in the queue is its address. Whoever takes it out of the queue, by a pop or a
 * remove, ends it; the queue gives it to exactly one of them. Replies and notices are posted under
 * the shard's lock, so a client reads the events of one key in the order in which they happened.
 */
#include "leases/table.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "common/error.h"

enum { EXPIRY_BATCH = 128, HASH_MULTIPLIER = 31 };

typedef struct lease {
    char key[KEY_LIMIT + 1]; /* first, so that the trees can compare a lease with a bare key */
    mailbox *holder;
    message *notice;
} lease;

bool table_create(lease_table *table, size_t max_leases)
{
    *table = (lease_table){.max_leases = max_leases};
    for (size_t i = 0; i < TABLE_SHARDS; i++) {
        pthread_mutex_init(&table->shards[i].lock, NULL);
    }
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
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

static int key_compare(const void *one, const void *other)
{
    return strcmp(one, other);
}

static table_shard *table_lock(lease_table *table, const char *key)
{
    size_t hash = 0;
    for (; *key != '\0'; key++) {
        hash = hash * HASH_MULTIPLIER + (unsigned char)*key;
    }
    table_shard *shard = &table->shards[hash % TABLE_SHARDS];
    pthread_mutex_lock(&shard->lock);
    return shard;
}

static void lease_delete(lease *self, table_shard *shard)
{
    tdelete(self, &shard->tree, key_compare);
    mailbox_release(self->holder);
    free(self->notice);
    free(self);
}

static logfunnel_status table_grant(lease_table *table, table_shard *shard,
                                    const lease_request *request, mailbox *client)
{
    /* An expired lease has left the queue, but its notice takes memory until it is sent. */
    if (mailbox_backlog() >= table->max_leases) {
        return LOGFUNNEL_FULL;
    }
    lease *fresh = malloc(sizeof *fresh);
    if (fresh == NULL) {
        return LOGFUNNEL_NO_MEMORY;
    }
    *fresh = (lease){.holder = mailbox_retain(client), .notice = malloc(sizeof(message))};
    memcpy(fresh->key, request->key, strnlen(request->key, KEY_LIMIT));
    logfunnel_status status = LOGFUNNEL_NO_MEMORY;
    if (fresh->notice != NULL && tsearch(fresh, &shard->tree, key_compare) != NULL) {
        status = logfunnel_insert(table->queue, (uintptr_t)fresh, request->deadline);
    }
    if (status != LOGFUNNEL_OK) {
        lease_delete(fresh, shard);
    }
    return status;
}

static logfunnel_status table_renew(lease_table *table, lease *held, uint64_t deadline,
                                    mailbox *client)
{
    logfunnel_status status = logfunnel_update(table->queue, (uintptr_t)held, deadline);
    if (status == LOGFUNNEL_OK) {
        mailbox_release(held->holder);
        held->holder = mailbox_retain(client);
    }
    return status;
}

static logfunnel_status table_revoke(lease_table *table, table_shard *shard, lease *held)
{
    logfunnel_status status = logfunnel_remove(table->queue, (uintptr_t)held, NULL);
    if (status == LOGFUNNEL_OK) {
        lease_delete(held, shard);
    }
    return status;
}

static logfunnel_status table_apply(lease_table *table, table_shard *shard,
                                    const lease_request *request, mailbox *client)
{
    lease *const *found = tfind(request->key, &shard->tree, key_compare);
    if (request->verb == LEASE_GRANT) {
        return found != NULL ? LOGFUNNEL_EXISTS : table_grant(table, shard, request, client);
    }
    if (found == NULL) {
        return LOGFUNNEL_NOT_FOUND;
    }
    return request->verb == LEASE_RENEW ? table_renew(table, *found, request->deadline, client)
                                        : table_revoke(table, shard, *found);
}

static const char *status_word(logfunnel_status status)
{
    switch (status) {
    case LOGFUNNEL_OK:
        return "OK";
    case LOGFUNNEL_EXISTS:
        return "EXISTS";
    case LOGFUNNEL_NOT_FOUND:
        return "NOT_FOUND";
    default:
        return "FULL"; /* at the limit, or out of memory */
    }
}

void table_serve(lease_table *table, const lease_request *request, mailbox *client, message *reply)
{
    table_shard *shard = table_lock(table, request->key);
    logfunnel_status status = table_apply(table, shard, request, client);
    mailbox_post(client, reply, status_word(status), request->key);
    pthread_mutex_unlock(&shard->lock);
}

/* Ends a lease that the caller has popped. */
static void table_end(lease_table *table, uint64_t id, const char *word)
{
    lease *ended = (lease *)(uintptr_t)id; /* NOLINT(performance-no-int-to-ptr): an address */
    table_shard *shard = table_lock(table, ended->key);
    ended->notice->is_notice = true;
    mailbox_post(ended->holder, ended->notice, word, ended->key);
    ended->notice = NULL;
    lease_delete(ended, shard);
    pthread_mutex_unlock(&shard->lock);
}

void table_expire(lease_table *table)
{
    logfunnel_item due[EXPIRY_BATCH];
    size_t count = 0;
    logfunnel_pop_due(table->queue, logfunnel_now(), due, EXPIRY_BATCH, &count);
    for (size_t i = 0; i < count; i++) {
        table_end(table, due[i].id, "EXPIRED");
    }
}

void table_destroy(lease_table *table)
{
    logfunnel_item item;
    while (logfunnel_pop(table->queue, &item) == LOGFUNNEL_OK) {
        table_end(table, item.id, item.priority <= logfunnel_now() ? "EXPIRED" : "DROPPED");
    }
    logfunnel_destroy(table->queue);
}
