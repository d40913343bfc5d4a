#include "commands/run.h"

#include "support/files.h"

#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

extern char **environ;

static char *folder;
static Strings paths;
static Text out, err;

static void clear_up(void) {
    remove_tree(folder);
    free(folder);
    strings_free(&paths);
    text_free(&out);
    text_free(&err);
}

static void give_up(const char *what) {
    perror(what);
    exit(EXIT_FAILURE);
}

const char *scratch_file(const char *name, const char *text) {
    if (!folder) {
        const char *base = getenv("TMPDIR");
        folder = format_string("%s/cutler-test-XXXXXX", base ? base : "/tmp");
        if (!mkdtemp(folder) || atexit(clear_up) != 0) give_up(folder);
    }
    char *path = format_string("%s/%s", folder, name);
    PUSH(paths, path);
    FILE *file = text ? fopen(path, "w") : NULL;
    if (text && (!file || fputs(text, file) < 0 || fclose(file) != 0)) give_up(path);
    return path;
}

static const char *read_back(const char *path, Text *text) {
    Error error;
    text_free(text);
    if (!file_read(path, text, &error)) give_up(path);
    return text_string(text);
}

Run run_cutler(const char *input, const char *const *arguments) {
    const char *program = getenv("CUTLER");
    Strings command = {0};
    PUSH(command, copy_string(program ? program : "build/cutler"));
    for (; *arguments; arguments++) PUSH(command, copy_string(*arguments));
    PUSH(command, NULL);
    const char *streams[] = {scratch_file("stdin", input), scratch_file("stdout", ""), scratch_file("stderr", "")};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < COUNT_OF(streams); i++)
        posix_spawn_file_actions_addopen(&actions, i, streams[i], i ? O_WRONLY : O_RDONLY, 0);
    pid_t child = 0;
    int status = 0;
    if (posix_spawn(&child, command.items[0], &actions, NULL, command.items, environ) != 0 ||
        waitpid(child, &status, 0) < 0)
        give_up(command.items[0]);
    posix_spawn_file_actions_destroy(&actions);
    strings_free(&command);
    return (Run){WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_back(streams[1], &out),
                 read_back(streams[2], &err)};
}

bool ran_with(Run run, int status, const char *part) {
    if (run.status == status && strstr(run.err, part) && !strstr(run.err, "Sanitizer")) return true;
    printf("\nexpected status %d and \"%s\", but got status %d:\n%s%s", status, part, run.status, run.out, run.err);
    return false;
}

int line_count(const char *text) {
    int count = 0;
    for (; *text; text++) count += *text == '\n';
    return count;
}

const char *line_at(const char *text, int index) {
    for (; index > 0 && *text; text++) index -= *text == '\n';
    return text;
}

static const char *find_in_line(const char *line, const char *part) {
    const char *place = strstr(line, part);
    return place && place < line + strcspn(line, "\n") ? place : NULL;
}

bool line_has(const char *line, const char *part) { return find_in_line(line, part) != NULL; }

double json_item(const char *line, const char *key, int index) {
    char *quoted = format_string("\"%s\": ", key);
    const char *place = find_in_line(line, quoted);
    if (place) place += strlen(quoted);
    free(quoted);
    double value = NAN;
    for (int i = 0; place && i <= index; i++) {
        char *end = NULL;
        place += strspn(place, "[], ");
        value = strtod(place, &end);
        if (end == place) return NAN;
        place = end;
    }
    return value;
}

double json_value(const char *line, const char *key) { return json_item(line, key, 0); }
