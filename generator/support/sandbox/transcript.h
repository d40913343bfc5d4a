/* What a run of a Lua file leaves behind: its calls of the declaring functions, not yet checked. The process that runs
 * Lua writes it into shared memory, so its pointers lead only into itself. */
#ifndef SUPPORT_SANDBOX_TRANSCRIPT_H
#define SUPPORT_SANDBOX_TRANSCRIPT_H

#include "support/error.h"

#include <stddef.h>

enum {
    MAX_DECLARATIONS = 10000,
    MAX_FIELDS = 32, /* with a name, in one table */
    MAX_FIELD_NAME = 96,
    MAX_FIELD_TEXT = 256,
    MAX_VERBATIM_TEXT = 1 << 16,
    MAX_FILE_FIELDS = 200000,
    MAX_FILE_TEXT = 1 << 24,
};

typedef enum { VALUE_STRING, VALUE_NUMBER, VALUE_BOOLEAN, VALUE_TABLE, VALUE_FUNCTION } ValueType;

typedef struct Field Field;
struct Field {
    char name[MAX_FIELD_NAME]; /* the whole path: "nf", "jets.radius", "histograms[1].edges[2]" */
    const char *key;           /* the end of the name: "radius"; empty for an item of a list */
    ValueType type;
    const char *text; /* the value as Lua prints it, free of control characters; empty for a table or function */
    double number;    /* in full precision; 1 or 0 for true or false */
    int field_count, item_count;
    const Field *fields; /* of a table: those with a name, in the order of their names */
    const Field *items;  /* of a table: its list */
};

typedef struct {
    int kind; /* the index of the function among the dialect's */
    int line;
    int field_count;
    const Field *fields; /* in the order of their names */
} Declaration;

typedef struct {
    const char *name, *example;
    const char *shorthand; /* null, or the field that a lone string stands for */
} Declarer;

/* What a kind of file may declare. */
typedef struct {
    const char *noun; /* "description" */
    const Declarer *declarers;
    int declarer_count;
    const char *verbatim; /* null, or a field whose text is kept as it is, and may be long */
} Dialect;

typedef enum { RUN_UNFINISHED, RUN_DONE, RUN_REFUSED } RunState;

typedef struct {
    RunState state;
    int line; /* being run, or at fault */
    Error cause;
    int count, field_count;
    size_t text_size;
    Declaration declarations[MAX_DECLARATIONS];
    Field fields[MAX_FILE_FIELDS];
    char text[MAX_FILE_TEXT];
} Transcript;

/* Null if there is no such field. `table` may be null. */
const Field *declaration_field(const Declaration *declaration, const char *key);
const Field *table_field(const Field *table, const char *key);
/* "a string", "true or false", ... */
const char *value_type_name(ValueType type);
/* Lua knows only the line on which a call starts. If its table is written out there, the field's own line is better. */
int line_of_field(const char *source, int call_line, const char *key);

#endif
