/* SPDX-License-Identifier: MIT */
#define _GNU_SOURCE /* pipe2, environ */
#include "openloops/generator.h"

#include "openloops/installation.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FIXED_ARGUMENTS = 4 };

static const char *program(void) {
    const char *chosen = getenv("CUTLER_PROGRAM");
    if (chosen && *chosen) return chosen;
    return access(installed_program, X_OK) == 0 ? installed_program : "cutler";
}

/* The caller's signal dispositions are not cutler's: it must be able to wait for its compilers. Returns an errno. */
static int spawn(char *const *arguments, int output, pid_t *child) {
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    sigset_t none, restored;
    sigemptyset(&none);
    sigemptyset(&restored);
    sigaddset(&restored, SIGCHLD);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    const int fault = posix_spawnp(child, arguments[0], &files, &attributes, arguments, environ);
    posix_spawn_file_actions_destroy(&files);
    posix_spawnattr_destroy(&attributes);
    return fault;
}

static void read_all(int input, char text[BLHA_LINE_SIZE]) {
    size_t length = 0;
    for (char byte = 0;;) {
        const ssize_t count = read(input, &byte, 1);
        if (count == 0 || (count < 0 && errno != EINTR)) break;
        if (count > 0 && length + 1 < BLHA_LINE_SIZE) text[length++] = byte;
    }
    text[length - (length > 0 && text[length - 1] == '\n')] = '\0';
}

/* The exit status is of no use, since a caller may ignore or reap its children. */
static int run(char *const *arguments, char text[BLHA_LINE_SIZE]) {
    int ends[2];
    pid_t child = 0;
    if (pipe2(ends, O_CLOEXEC) != 0) return errno;
    const int fault = spawn(arguments, ends[1], &child);
    (void)close(ends[1]);
    if (!fault) read_all(ends[0], text);
    (void)close(ends[0]);
    while (!fault && waitpid(child, NULL, 0) < 0 && errno == EINTR) continue;
    return fault;
}

static void interpret(const char *line, answer *reply) {
    static const char *const starts[] = {[ANSWER_OK] = "ok ", [ANSWER_ABSENT] = "absent ", [ANSWER_FAILED] = "failed "};
    for (answer_kind kind = ANSWER_OK; kind <= ANSWER_FAILED; kind++) {
        if (!blha_after(line, starts[kind])) continue;
        reply->kind = kind;
        (void)snprintf(reply->text, sizeof reply->text, "%s", blha_after(line, starts[kind]));
        return;
    }
    (void)snprintf(reply->text, sizeof reply->text, "%s ended without an answer", program());
}

void generator_ask(const char *task, const process_record *records, int count, answer *reply) {
    const char **arguments = calloc((size_t)count + FIXED_ARGUMENTS + 1, sizeof *arguments);
    record_text *texts = calloc((size_t)count, sizeof *texts);
    char line[BLHA_LINE_SIZE] = "";
    int fault = ENOMEM;
    if (arguments && texts) {
        memcpy(arguments, (const char *[]){program(), "openloops", SERVE_OPTION, task},
               FIXED_ARGUMENTS * sizeof *arguments);
        for (int i = 0; i < count; i++) {
            texts[i] = record_format(&records[i]);
            arguments[FIXED_ARGUMENTS + i] = texts[i].text;
        }
        fault = run((char *const *)arguments, line);
    }
    free(arguments);
    free(texts);
    reply->kind = ANSWER_FAILED;
    if (!fault) interpret(line, reply);
    if (fault)
        (void)snprintf(reply->text, sizeof reply->text,
                       "it is not built, and %s cannot be started: %s. Build it into the prefix with cutler openloops "
                       "FILE.lua, or name the program in CUTLER_PROGRAM",
                       program(), strerror(fault));
}
