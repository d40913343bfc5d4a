#include "describe/tree_source.h"

#include "support/files.h"
#include "support/lines.h"
#include "support/strings.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

bool tree_function_check(const char *name, Error *error) {
    static const char reserved[] =
        " asm auto bool break case char const continue default do double else enum extern false float for goto if"
        " inline int long main register restrict return short signed sizeof static struct switch true typedef typeof"
        " union unsigned void volatile while ";
    char word[128];
    (void)snprintf(word, sizeof word, " %s ", name);
    if (strstr(reserved, word)) return FAIL(error, "tree_function cannot be \"%s\", which C reserves", name);
    return strncasecmp(name, "cutler_", strlen("cutler_")) != 0 ||
           FAIL(error, "tree_function cannot start with \"cutler_\", which the runtime uses");
}

static bool check_spelling(const char *path, Error *error) {
    if (path[0] == '/' || starts_with(path, "../") || strstr(path, "/../"))
        return FAIL(error, "tree_source \"%s\" must be a relative path inside the description's folder", path);
    return ends_with(path, ".c") || FAIL(error, "tree_source \"%s\" must be a C file, ending in .c", path);
}

/* Both paths are resolved, so a symbolic link cannot lead outside. */
static char *read_inside(const char *folder, const char *path, Error *error) {
    const size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    struct stat status;
    if (strncmp(path, folder, length) != 0 || path[length] != '/') {
        error_set(error, "a link leads out of the description's folder");
        return NULL;
    }
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        error_set(error, "it is not a regular file");
        return NULL;
    }
    return read_whole_text(path, error);
}

char *tree_source_read(const char *description_path, const char *relative_path, bool trust_c, Error *error) {
    if (!check_spelling(relative_path, error)) return NULL;
    if (!trust_c) {
        error_set(error,
                  "tree_source asks to compile and run the C file \"%s\", which no sandbox confines; if you trust it, "
                  "add --trust-c",
                  relative_path);
        return NULL;
    }
    char *above = folder_above(description_path);
    char *joined = format_string("%s/%s", above, relative_path);
    char *folder = realpath(above, NULL);
    char *path = folder ? realpath(joined, NULL) : NULL;
    if (!path) error_set(error, "%s", strerror(errno));
    char *source = path ? read_inside(folder, path, error) : NULL;
    if (!source) error_set(error, "cannot read tree_source \"%s\": %s", relative_path, error->message);
    free(path);
    free(joined);
    free(folder);
    free(above);
    return source;
}
