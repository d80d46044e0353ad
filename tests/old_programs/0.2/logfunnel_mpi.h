/* The declarations of version 0.2.0, as released. They never change. */
#ifndef LOGFUNNEL_MPI_H
#define LOGFUNNEL_MPI_H
#include <logfunnel.h>
#include <mpi.h>
#ifdef __cplusplus
extern "C" {
#endif
typedef struct logfunnel_mpi logfunnel_mpi;
typedef int (*logfunnel_mpi_owner_fn)(void *context, uint64_t id);
typedef struct logfunnel_mpi_config {
    size_t struct_size;
    const logfunnel_config *local;
    logfunnel_mpi_owner_fn owner;
    void *owner_context;
    size_t round_items;
} logfunnel_mpi_config;
/* clang-format off */
#define LOGFUNNEL_MPI_CONFIG_INIT { sizeof(logfunnel_mpi_config), NULL, NULL, NULL, 0 }
/* clang-format on */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_create(MPI_Comm comm,
                                                    const logfunnel_mpi_config *config,
                                                    logfunnel_mpi **queue);
LOGFUNNEL_API void logfunnel_mpi_destroy(logfunnel_mpi *queue);
LOGFUNNEL_API logfunnel *logfunnel_mpi_local(logfunnel_mpi *queue);
LOGFUNNEL_API int logfunnel_mpi_owner(const logfunnel_mpi *queue, uint64_t id);
LOGFUNNEL_API logfunnel_status logfunnel_mpi_apply(logfunnel_mpi *queue, logfunnel_op op,
                                                   const logfunnel_item *items, size_t count,
                                                   logfunnel_status *results);
LOGFUNNEL_API logfunnel_status logfunnel_mpi_size(logfunnel_mpi *queue, uint64_t *size);
LOGFUNNEL_API logfunnel_status logfunnel_mpi_peek(logfunnel_mpi *queue, logfunnel_item *item);
LOGFUNNEL_API logfunnel_status logfunnel_mpi_pop(logfunnel_mpi *queue, logfunnel_item *item);
LOGFUNNEL_API logfunnel_status logfunnel_mpi_pop_relaxed_many(logfunnel_mpi *queue, uint64_t slack,
                                                              logfunnel_item *items, size_t room,
                                                              size_t *count);
LOGFUNNEL_API logfunnel_status logfunnel_mpi_apply_entries(logfunnel_mpi *queue, logfunnel_op op,
                                                           logfunnel_entry *entries, size_t count,
                                                           logfunnel_status *results);
LOGFUNNEL_API logfunnel_status logfunnel_mpi_peek_entry(logfunnel_mpi *queue,
                                                        logfunnel_entry *entry);
LOGFUNNEL_API logfunnel_status logfunnel_mpi_pop_entry(logfunnel_mpi *queue,
                                                       logfunnel_entry *entry);
LOGFUNNEL_API logfunnel_status logfunnel_mpi_pop_relaxed_entries(logfunnel_mpi *queue,
                                                                 uint64_t slack,
                                                                 logfunnel_entry *entries,
                                                                 size_t room, size_t *count);
#ifdef __cplusplus
}
#endif
#endif
