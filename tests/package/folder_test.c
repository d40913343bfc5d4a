#include "harness.h"
#include "package/folder.h"
#include "scratch.h"
#include "support/files.h"
#include "support/hash.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* Paths and texts alternate, up to a null. */
static bool write_as(const char *command, const char *folder, const char *const *files, Error *error) {
    Sources sources = {0};
    for (; *files; files += 2) text_add(sources_add(&sources, files[0], ROLE_OTHER), files[1]);
    const bool done = folder_write(folder, command, &sources, error);
    sources_free(&sources);
    return done;
}

static Error failure;
#define WRITE(folder, ...) write_as("generate", folder, (const char *const[]){__VA_ARGS__, NULL}, &failure)

static bool holds(const char *path, const char *expected) {
    Text text = {0};
    Error error;
    const bool same = file_read(path, &text, &error) && strcmp(text_string(&text), expected) == 0;
    text_free(&text);
    return same;
}

static void put(const char *path, const char *contents) {
    Text text = {0};
    text_add(&text, contents);
    CU_ASSERT(file_write(path, &text, &failure));
    text_free(&text);
}

static bool exists(const char *path) { return access(path, F_OK) == 0; }

static void only_what_changed_is_touched(void) {
    CU_ASSERT(WRITE("deep/a/", "same.c", "1", "sub/changed.c", "2", "old/stale.c", "3"));
    put("deep/a/objects/same.o", "built");
    CU_ASSERT(symlink("same.c", "deep/a/link") == 0);
    const struct timespec long_ago[2] = {{.tv_sec = 1000}, {.tv_sec = 1000}};
    CU_ASSERT(utimensat(AT_FDCWD, "deep/a/same.c", long_ago, 0) == 0);

    CU_ASSERT(WRITE("deep/a", "same.c", "1", "sub/changed.c", "two", "new.c", "4"));
    struct stat status;
    CU_ASSERT(stat("deep/a/same.c", &status) == 0 && status.st_mtime == 1000);
    CU_ASSERT(holds("deep/a/sub/changed.c", "two") && holds("deep/a/new.c", "4"));
    CU_ASSERT(holds("deep/a/objects/same.o", "built") && holds("deep/a/link", "1"));
    CU_ASSERT(!exists("deep/a/old") && !exists("deep/a.cutler-draft"));
}

static void foreign_folders_and_files_are_refused(void) {
    put("thesis/main.tex", "years of work");
    CU_ASSERT(!WRITE("thesis", "a.c", "1") && says(&failure, "did not write"));
    CU_ASSERT(!folder_check("thesis", "generate", &failure) && !exists("thesis/a.c"));
    CU_ASSERT(!WRITE("thesis/main.tex", "a.c", "1") && holds("thesis/main.tex", "years of work"));
    CU_ASSERT(!WRITE("", "a.c", "1") && says(&failure, "empty"));

    CU_ASSERT(WRITE("b", "a.c", "1"));
    put("b/mine.c", "my own");
    CU_ASSERT(!WRITE("b", "a.c", "2", "mine.c", "3") && says(&failure, "b/mine.c is in the way"));
    CU_ASSERT(!write_as("study", "b", (const char *const[]){"a.c", "2", NULL}, &failure));
    CU_ASSERT(holds("b/a.c", "1") && holds("b/mine.c", "my own"));
}

static void an_edited_file_is_kept_and_a_deleted_one_restored(void) {
    CU_ASSERT(WRITE("c", "a.c", "1"));
    put("c/a.c", "patched");
    CU_ASSERT(!WRITE("c", "a.c", "1") && says(&failure, "c/a.c has changed"));
    CU_ASSERT(!WRITE("c", "other.c", "1") && holds("c/a.c", "patched"));
    CU_ASSERT(unlink("c/a.c") == 0 && WRITE("c", "a.c", "1") && holds("c/a.c", "1"));
}

static void empty_folders_and_links_to_folders_serve(void) {
    CU_ASSERT(mkdir("d", 0750) == 0 && symlink("d", "to-d") == 0);
    CU_ASSERT(WRITE("to-d", "a.c", "1") && WRITE("to-d", "a.c", "2") && holds("d/a.c", "2"));
    struct stat status;
    CU_ASSERT(lstat("to-d", &status) == 0 && S_ISLNK(status.st_mode));
    CU_ASSERT(stat("d", &status) == 0 && (status.st_mode & 0777) == 0750);
}

static void the_working_folder_stays_alive(void) {
    CU_ASSERT_FATAL(mkdir("e", 0777) == 0 && chdir("e") == 0);
    CU_ASSERT(WRITE(".", "a.c", "1") && WRITE("../e", "a.c", "2") && holds("a.c", "2"));
    CU_ASSERT_FATAL(chdir("..") == 0);
}

/* A limit on the size of files stops a child at its second file: by a signal, or else as a full disk would. */
static void stop_half_way(const char *folder, bool killed) {
    static char large[5000];
    memset(large, 'x', sizeof large - 1);
    const pid_t child = fork();
    if (child == 0) {
        (void)signal(SIGXFSZ, killed ? SIG_DFL : SIG_IGN);
        (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        (void)setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, 1000});
        _exit(WRITE(folder, "a.c", "new", "b.c", large) ? 0 : 1);
    }
    int status = 0;
    CU_ASSERT(waitpid(child, &status, 0) == child);
    CU_ASSERT(killed ? WIFSIGNALED(status) : WIFEXITED(status) && WEXITSTATUS(status) == 1);
}

static void a_write_cut_short_leaves_the_old_output(void) {
    for (int killed = 0; killed < 2; killed++) {
        stop_half_way("f", killed);
        CU_ASSERT(!exists("f"));
        CU_ASSERT(WRITE("f", "a.c", "old", "b.c", "old"));
        stop_half_way("f", killed);
        CU_ASSERT(holds("f/a.c", "old") && holds("f/b.c", "old"));
        CU_ASSERT(WRITE("f", "a.c", "newer") && holds("f/a.c", "newer") && !exists("f.cutler-draft"));
        remove_tree("f");
    }
}

static void an_update_in_place_can_be_finished(void) {
    CU_ASSERT_FATAL(WRITE("g", "a.c", "old", "b.c", "old") && chdir("g") == 0);
    stop_half_way(".", true);
    CU_ASSERT(holds("a.c", "new") && holds("b.c", "old"));
    CU_ASSERT(WRITE(".", "a.c", "newer") && holds("a.c", "newer") && !exists("b.c"));
    CU_ASSERT_FATAL(chdir("..") == 0);
}

static void a_record_cannot_reach_outside_its_folder(void) {
    put("outside", "");
    char *record = format_string("# cutler output 1: generate\n%s  ../outside\n", hash_text(&(Text){0}).hex);
    put("h/.cutler-output", record);
    free(record);
    CU_ASSERT(!WRITE("h", "a.c", "1") && says(&failure, "damaged") && exists("outside"));
}

int main(int argc, char **argv) {
    static const Test tests[] = {TEST(only_what_changed_is_touched),
                                 TEST(foreign_folders_and_files_are_refused),
                                 TEST(an_edited_file_is_kept_and_a_deleted_one_restored),
                                 TEST(empty_folders_and_links_to_folders_serve),
                                 TEST(the_working_folder_stays_alive),
                                 TEST(a_write_cut_short_leaves_the_old_output),
                                 TEST(an_update_in_place_can_be_finished),
                                 TEST(a_record_cannot_reach_outside_its_folder)};
    char *folder = copy_string(scratch_path("folders"));
    const int status = mkdir(folder, 0777) == 0 && chdir(folder) == 0 ? RUN_TESTS("folder", tests, argc, argv) : 1;
    remove_tree(folder);
    free(folder);
    return status;
}
