#include "sleeper.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

const wait_fn WAITS[WAIT_KINDS] = {logfunnel_pop_wait, logfunnel_wait_due};

static void *run(void *context)
{
    struct sleeper *self = context;
    self->task = gettid();
    self->outcome.status = self->wait(self->queue, self->timeout_ns, &self->outcome.item);
    self->returned_at = logfunnel_now();
    self->returned = true;
    return NULL;
}

void sleeper_launch(struct sleeper *sleeper, logfunnel *queue, wait_fn wait, uint64_t timeout_ns)
{
    *sleeper = (struct sleeper){.queue = queue, .wait = wait, .timeout_ns = timeout_ns};
    cr_assert_eq(pthread_create(&sleeper->thread, NULL, run, sleeper), 0);
    while (sleeper->task == 0) {
        sched_yield();
    }
}

void sleeper_start(struct sleeper *sleeper, logfunnel *queue, wait_fn wait, uint64_t timeout_ns)
{
    sleeper_launch(sleeper, queue, wait, timeout_ns);
    sleeper_await_rest(sleeper, SETTLED);
}

static struct proc_field read_status(struct sleeper *sleeper, const char *key)
{
    cr_assert(!sleeper->returned, "the call ended: %s",
              logfunnel_strerror(sleeper->outcome.status));
    return proc_read("task", sleeper->task, "/status", key);
}

static bool is_asleep(struct sleeper *sleeper)
{
    return read_status(sleeper, "State:\t").text[0] == 'S';
}

unsigned long sleeper_count_switches(struct sleeper *sleeper)
{
    return strtoul(read_status(sleeper, "voluntary_ctxt_switches:").text, NULL, 10);
}

unsigned long sleeper_await_rest(struct sleeper *sleeper, uint64_t span_ns)
{
    for (;;) {
        unsigned long switches = sleeper_count_switches(sleeper);
        bool was_asleep = is_asleep(sleeper);
        nanosleep(&(struct timespec){0, (long)span_ns}, NULL);
        if (was_asleep && is_asleep(sleeper) && sleeper_count_switches(sleeper) == switches) {
            return switches;
        }
    }
}

logfunnel_item sleeper_join(struct sleeper *sleeper, logfunnel_status status)
{
    cr_assert_eq(pthread_join(sleeper->thread, NULL), 0);
    cr_assert(sleeper->returned);
    assert_status(sleeper->outcome.status, status);
    return sleeper->outcome.item;
}

logfunnel *timers_create(void)
{
    logfunnel_config config = twin_shape(TWIN_MIN_FIRST);
    config.threads = 2;
    logfunnel *queue = NULL;
    assert_status(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
    return queue;
}

void timers_add(logfunnel *queue, uint64_t id, uint64_t deadline)
{
    assert_status(logfunnel_insert(queue, id, deadline), LOGFUNNEL_OK);
}

int timers_fd(logfunnel *queue)
{
    int fd = -1;
    assert_status(logfunnel_timer_fd(queue, &fd), LOGFUNNEL_OK);
    return fd;
}

bool fd_is_readable(int fd, int timeout_ms)
{
    struct pollfd watch = {.fd = fd, .events = POLLIN};
    cr_assert_neq(poll(&watch, 1, timeout_ms), -1);
    cr_assert_eq(watch.revents & ~POLLIN, 0);
    return watch.revents != 0;
}

struct proc_field proc_read(const char *folder, int number, const char *leaf, const char *key)
{
    struct proc_field field = {""};
    char line[sizeof field.text];
    snprintf(line, sizeof line, "/proc/self/%s/%d%s", folder, number, leaf);
    FILE *file = fopen(line, "r");
    cr_assert(file != NULL, "cannot open %s", line);
    while (fgets(line, sizeof line, file) != NULL) {
        if (strncmp(line, key, strlen(key)) == 0) {
            snprintf(field.text, sizeof field.text, "%s", line + strlen(key));
        }
    }
    fclose(file);
    cr_assert_str_not_empty(field.text);
    return field;
}
