/* The shared library may be closed while threads that used it live on. It is not linked here. */
#include <dlfcn.h>
#include <logfunnel.h>
#include <pthread.h>

#include "runner.h"

enum { THREADS = 4, ROUNDS = 3, IDS = 500 };

struct plugin {
    logfunnel_status (*create)(const logfunnel_config *, logfunnel **);
    logfunnel_status (*put)(logfunnel *, uint64_t, uint64_t);
    size_t (*size)(const logfunnel *);
    void (*destroy)(logfunnel *);
    logfunnel *queue;
    pthread_barrier_t used;
    pthread_barrier_t closed;
};

/* ISO C has no cast from an object pointer to a function pointer. */
static void look_up(void *library, const char *name, void *function)
{
    void *address = dlsym(library, name);
    cr_assert(address != NULL, "%s", dlerror());
    memcpy(function, (const void *)&address, sizeof address);
}

static void *use_and_outlive(void *context)
{
    struct plugin *plugin = context;
    for (uint64_t id = 0; id < IDS; id++) {
        cr_assert_eq(plugin->put(plugin->queue, id, id), LOGFUNNEL_OK);
    }
    pthread_barrier_wait(&plugin->used);
    pthread_barrier_wait(&plugin->closed);
    return NULL;
}

static void open_use_and_close(void)
{
    void *library = dlopen(LOGFUNNEL_LIBRARY, RTLD_NOW);
    cr_assert(library != NULL, "%s", dlerror());
    struct plugin plugin;
    look_up(library, "logfunnel_create", (void *)&plugin.create);
    look_up(library, "logfunnel_put", (void *)&plugin.put);
    look_up(library, "logfunnel_size", (void *)&plugin.size);
    look_up(library, "logfunnel_destroy", (void *)&plugin.destroy);
    cr_assert_eq(plugin.create(NULL, &plugin.queue), LOGFUNNEL_OK);
    cr_assert_eq(pthread_barrier_init(&plugin.used, NULL, THREADS + 1), 0);
    cr_assert_eq(pthread_barrier_init(&plugin.closed, NULL, THREADS + 1), 0);

    pthread_t threads[THREADS];
    for (unsigned i = 0; i < THREADS; i++) {
        cr_assert_eq(pthread_create(&threads[i], NULL, use_and_outlive, &plugin), 0);
    }
    pthread_barrier_wait(&plugin.used);
    cr_assert_eq(plugin.size(plugin.queue), IDS);
    plugin.destroy(plugin.queue);
    cr_assert_eq(dlclose(library), 0);
    pthread_barrier_wait(&plugin.closed);

    for (unsigned i = 0; i < THREADS; i++) {
        cr_assert_eq(pthread_join(threads[i], NULL), 0);
    }
    pthread_barrier_destroy(&plugin.used);
    pthread_barrier_destroy(&plugin.closed);
}

Test(dlopen, threads_exit_after_the_library_is_closed)
{
    cr_assert(dlopen(LOGFUNNEL_LIBRARY, RTLD_NOW | RTLD_NOLOAD) == NULL, "already loaded");
    for (unsigned round = 0; round < ROUNDS; round++) {
        open_use_and_close();
    }
}
