#define _DEFAULT_SOURCE /* NOLINT: for MAP_ANONYMOUS */
#include "support/sandbox/sandbox.h"

#include "support/sandbox/interpreter.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_SECONDS = 2 };

void transcript_free(Transcript *transcript) { (void)munmap(transcript, sizeof *transcript); }

/* With equal soft and hard limits the kernel sends SIGKILL. Setting one fails only if it is lower already. */
static _Noreturn void run_child(const Dialect *dialect, const char *source, Transcript *transcript) {
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    (void)setrlimit(RLIMIT_CPU, &(struct rlimit){MAX_SECONDS, MAX_SECONDS});
    interpreter_run(dialect, source, transcript);
}

static bool run_and_wait(const Dialect *dialect, const char *name, const char *source, Transcript *transcript,
                         Error *error) {
    transcript->line = 1;
    const pid_t child = fork();
    if (child < 0) return FAIL(error, "%s: cannot start a process to run it: %s", name, strerror(errno));
    if (child == 0) run_child(dialect, source, transcript);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    if (transcript->state == RUN_DONE) return true;
    if (transcript->state == RUN_REFUSED)
        return FAIL(error, "%s:%d: %s", name, transcript->line, transcript->cause.message);
    if (WIFSIGNALED(status) && WTERMSIG(status) != SIGKILL)
        return FAIL(error, "%s:%d: Lua was stopped by signal %d", name, transcript->line, WTERMSIG(status));
    return FAIL(error, "%s:%d: the %s ran past its time limit of %d seconds", name, transcript->line, dialect->noun,
                MAX_SECONDS);
}

Transcript *sandbox_run(const Dialect *dialect, const char *name, const char *source, Error *error) {
    Transcript *transcript = mmap(NULL, sizeof *transcript, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (transcript == MAP_FAILED) { /* NOLINT(performance-no-int-to-ptr) */
        error_set(error, "%s: no memory to run it: %s", name, strerror(errno));
        return NULL;
    }
    if (run_and_wait(dialect, name, source, transcript, error)) return transcript;
    transcript_free(transcript);
    return NULL;
}
