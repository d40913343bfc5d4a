#include "commands/team.h"

#include "support/memory.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* Open MPI's binary interface, the same from version 3 to 5: a handle is the address of an exported object. An error
 * in any call ends the whole job, so there is nothing to check. */
enum { THREAD_FUNNELED = 1 };
static const char MPI_LIBRARY[] = "libmpi.so.40";

struct Mpi {
    int (*init_thread)(int *argc, char ***argv, int required, int *provided);
    int (*finalize)(void);
    int (*rank)(void *communicator, int *rank);
    int (*size)(void *communicator, int *size);
    int (*send)(const void *buffer, int count, void *type, int rank, int tag, void *communicator);
    int (*receive)(void *buffer, int count, void *type, int rank, int tag, void *communicator, void *status);
    void *world, *byte;
};

static bool is_wanted(void) {
    const char *choice = getenv("CUTLER_MPI"), *size = getenv("OMPI_COMM_WORLD_SIZE");
    if (choice && *choice) return strcmp(choice, "0") != 0;
    return size && strcmp(size, "1") != 0;
}

static bool load(Mpi *mpi, Error *error) {
    /* Global, and never closed, because Open MPI's own plug-ins refer back to it. */
    void *library = dlopen(MPI_LIBRARY, RTLD_NOW | RTLD_GLOBAL);
    if (!library) return FAIL(error, "cannot load Open MPI: %s; add its folder to LD_LIBRARY_PATH", dlerror());
    const struct {
        const char *name;
        void *target;
    } symbols[] = {
        {"MPI_Init_thread", &mpi->init_thread}, {"MPI_Finalize", &mpi->finalize}, {"MPI_Comm_rank", &mpi->rank},
        {"MPI_Comm_size", &mpi->size},          {"MPI_Send", &mpi->send},         {"MPI_Recv", &mpi->receive},
        {"ompi_mpi_comm_world", &mpi->world},   {"ompi_mpi_byte", &mpi->byte},
    };
    for (int i = 0; i < COUNT_OF(symbols); i++) {
        void *address = dlsym(library, symbols[i].name);
        if (!address) return FAIL(error, "%s is not Open MPI: it lacks %s", MPI_LIBRARY, symbols[i].name);
        memcpy(symbols[i].target, (const void *)&address, sizeof address);
    }
    return true;
}

bool team_join(Team *team, Error *error) {
    *team = (Team){.size = 1};
    if (!is_wanted()) return true;
    Mpi *mpi = allocate(1, sizeof *mpi);
    if (!load(mpi, error)) {
        free(mpi);
        return false;
    }
    int provided = 0;
    mpi->init_thread(NULL, NULL, THREAD_FUNNELED, &provided);
    mpi->rank(mpi->world, &team->rank);
    mpi->size(mpi->world, &team->size);
    team->mpi = mpi;
    return true;
}

void team_leave(Team *team) {
    if (team->mpi) team->mpi->finalize();
    free(team->mpi);
    team->mpi = NULL;
}

void team_send(const Team *team, int rank, const void *bytes, size_t size) {
    team->mpi->send(bytes, (int)size, team->mpi->byte, rank, 0, team->mpi->world);
}

void team_receive(const Team *team, int rank, void *bytes, size_t size) {
    team->mpi->receive(bytes, (int)size, team->mpi->byte, rank, 0, team->mpi->world, NULL);
}

void team_broadcast(const Team *team, void *bytes, size_t size) {
    if (team->rank > 0) {
        team_receive(team, 0, bytes, size);
        return;
    }
    for (int rank = 1; rank < team->size; rank++) team_send(team, rank, bytes, size);
}

bool team_agree(const Team *team, bool succeeded, Error *error) {
    Error verdict = {{0}};
    if (!succeeded) verdict = *error;
    if (team->rank > 0) team_send(team, 0, &verdict, sizeof verdict);
    for (int rank = 1; team->rank == 0 && rank < team->size; rank++) {
        team_receive(team, rank, &verdict, sizeof verdict);
        if (succeeded && verdict.message[0]) succeeded = FAIL(error, "rank %d: %s", rank, verdict.message);
    }
    team_broadcast(team, &succeeded, sizeof succeeded);
    return succeeded;
}
