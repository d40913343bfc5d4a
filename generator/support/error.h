/* Functions that can fail return false and leave a message here. Only main prints it. */
#ifndef SUPPORT_ERROR_H
#define SUPPORT_ERROR_H

#include <stdbool.h>

typedef struct {
    char message[2048];
} Error;

__attribute__((format(printf, 2, 3))) void error_set(Error *error, const char *format, ...);

/* For `return FAIL(error, "%s:%d: cause", file, line);`. */
#define FAIL(...) (error_set(__VA_ARGS__), false)

#endif
