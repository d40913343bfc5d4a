/* From the fields of one call of amplitude or process to a description. */
#ifndef DESCRIBE_FIELDS_H
#define DESCRIBE_FIELDS_H

#include "describe/description.h"
#include "support/sandbox/transcript.h"

/* How fields are spelt, in the order of the enumerations of description.h. */
extern const char *const loop_words[3];
extern const char *const part_words[3];
extern const char *const scheme_words[2];

typedef struct {
    const Declaration *declaration;
    const char *path; /* of the Lua file */
    bool trust_c;
    const char *culprit; /* after a failure, the field at fault */
    Error *error;        /* without file and line */
} FieldReader;

/* The description must be zeroed. On failure it owns nothing. */
bool fields_read(FieldReader *reader, Description *description);

#endif
