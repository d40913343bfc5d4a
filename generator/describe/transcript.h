/* What a run of a Lua file leaves behind: its calls of amplitude and process, not yet checked. It holds no pointers,
 * since the process that runs Lua writes it into shared memory. */
#ifndef DESCRIBE_TRANSCRIPT_H
#define DESCRIBE_TRANSCRIPT_H

#include "describe/description.h"

enum { MAX_DECLARATIONS = 10000, MAX_FIELDS = 12, MAX_FIELD_NAME = 48, MAX_FIELD_TEXT = 256 };

typedef enum { VALUE_STRING, VALUE_NUMBER, VALUE_BOOLEAN, VALUE_TABLE, VALUE_FUNCTION } ValueType;

typedef struct {
    char name[MAX_FIELD_NAME];
    ValueType type;
    char text[MAX_FIELD_TEXT]; /* the value as Lua prints it, free of control characters */
} Field;

typedef struct {
    DescriptionKind kind;
    int line;
    int field_count;
    Field fields[MAX_FIELDS]; /* in the order of their names */
} Declaration;

typedef enum { RUN_UNFINISHED, RUN_DONE, RUN_REFUSED } RunState;

typedef struct {
    RunState state;
    int line; /* being run, or at fault */
    Error cause;
    int count;
    Declaration declarations[MAX_DECLARATIONS];
} Transcript;

#endif
