#define _GNU_SOURCE /* wait4, posix_spawn_file_actions_addchdir_np */
#include "package/jobs.h"

#include "support/files.h"
#include "support/machine.h"
#include "support/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

typedef struct {
    pid_t process; /* 0 if the slot is free */
    const Job *job;
} Slot;

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP};
static struct sigaction saved_actions[COUNT_OF(stop_signals)];
static volatile sig_atomic_t pending_signal;

static void note_signal(int number) { pending_signal = number; }

void jobs_defer_signals(void) {
    for (int i = 0; i < COUNT_OF(stop_signals); i++) {
        (void)sigaction(stop_signals[i], NULL, &saved_actions[i]);
        if (saved_actions[i].sa_handler != SIG_IGN)
            (void)sigaction(stop_signals[i], &(struct sigaction){.sa_handler = note_signal}, NULL);
    }
}

void jobs_deliver_signals(void) {
    for (int i = 0; i < COUNT_OF(stop_signals); i++) (void)sigaction(stop_signals[i], &saved_actions[i], NULL);
    if (pending_signal) (void)raise(pending_signal);
    pending_signal = 0;
}

/* Each program gets a process group of its own, so that a compiler can be ended together with its passes. */
static bool start(Slot *slot, const Job *job, const char *folder, Error *error) {
    char **arguments = allocate((size_t)job->command.count + 1, sizeof *arguments);
    memcpy(arguments, job->command.items, (size_t)job->command.count * sizeof *arguments);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, job->log, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    posix_spawn_file_actions_addchdir_np(&actions, folder);
    pid_t process = 0;
    const int failure = posix_spawnp(&process, arguments[0], &actions, &attributes, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    free(arguments);
    if (failure) return FAIL(error, "cannot run %s: %s", job->command.items[0], strerror(failure));
    *slot = (Slot){process, job};
    return true;
}

static bool explain_failure(const Job *job, int status, Error *error) {
    Text log = {0};
    (void)file_read(job->log, &log, error);
    while (log.length && log.bytes[log.length - 1] == '\n') log.bytes[--log.length] = '\0';
    error_set(error, "%s failed: %s %s %d\n%s", job->subject, job->command.items[0],
              WIFEXITED(status) ? "gave exit status" : "was ended by signal",
              WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status), text_string(&log));
    text_free(&log);
    return false;
}

/* Frees the slot if its program has ended. False if that failed. */
static bool collect(Slot *slot, long long *peak_bytes, Error *error) {
    int status = 0;
    struct rusage usage;
    const pid_t ended = wait4(slot->process, &status, WNOHANG, &usage);
    if (ended == 0) return true;
    slot->process = 0;
    const Job *job = slot->job;
    if (ended < 0) return FAIL(error, "cannot wait for %s: %s", job->command.items[0], strerror(errno));
    if (usage.ru_maxrss * 1024LL > *peak_bytes) *peak_bytes = usage.ru_maxrss * 1024LL;
    if (status != 0) return explain_failure(job, status, error);
    return !job->product || rename(job->product, job->destination) == 0 ||
           FAIL(error, "cannot write %s: %s", job->destination, strerror(errno));
}

static void end_all(const Slot *slots, int count) {
    for (int i = 0; i < count; i++) {
        if (!slots[i].process) continue;
        (void)kill(-slots[i].process, SIGTERM);
        (void)waitpid(slots[i].process, NULL, 0);
    }
}

bool jobs_run(const Job *jobs, int count, const char *folder, const char *label, long long *peak_bytes, Error *error) {
    const int width = usable_cores();
    Slot *slots = allocate((size_t)width, sizeof *slots);
    (void)signal(SIGCHLD, SIG_DFL); /* if a parent left it ignored, exit statuses would be lost */
    int started = 0, finished = 0;
    bool good = true;
    while (good && finished < count) {
        if (label) progress_show(label, finished, count);
        for (int i = 0; good && i < width; i++) {
            if (slots[i].process) {
                good = collect(&slots[i], peak_bytes, error);
                finished += !slots[i].process;
            }
            if (good && !slots[i].process && started < count) good = start(&slots[i], &jobs[started++], folder, error);
        }
        /* Polling leaves the caller's other children, such as MPI's, alone. */
        if (finished < count) (void)nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
        if (pending_signal) good = FAIL(error, "interrupted");
    }
    end_all(slots, width);
    progress_clear();
    free(slots);
    return good;
}

void job_free(Job *job) {
    strings_free(&job->command);
    free(job->log);
    free(job->product);
    free(job->destination);
}
