/* The ranks of an MPI job, or this process alone. Open MPI is loaded only when it started the program, so cutler
 * builds and runs without it. Every rank must make the same collective calls in the same order. */
#ifndef COMMANDS_TEAM_H
#define COMMANDS_TEAM_H

#include "support/error.h"

#include <stddef.h>

typedef struct Mpi Mpi;

typedef struct {
    int rank, size; /* rank 0 reads, writes and reports */
    Mpi *mpi;
} Team;

bool team_join(Team *team, Error *error);
void team_leave(Team *team);

/* Between two different ranks. The receiver must know the size. */
void team_send(const Team *team, int rank, const void *bytes, size_t size);
void team_receive(const Team *team, int rank, void *bytes, size_t size);

/* Collective: copies rank 0's bytes to all. */
void team_broadcast(const Team *team, void *bytes, size_t size);
/* Collective: whether all succeeded. If not, rank 0 holds the message of the first that failed. */
bool team_agree(const Team *team, bool succeeded, Error *error);

#endif
