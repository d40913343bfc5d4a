#include "support/sandbox/transcript.h"

#include <ctype.h>
#include <string.h>

static const Field *find(const Field *fields, int count, const char *key) {
    for (int i = 0; i < count; i++)
        if (strcmp(fields[i].key, key) == 0) return &fields[i];
    return NULL;
}

const Field *declaration_field(const Declaration *declaration, const char *key) {
    return find(declaration->fields, declaration->field_count, key);
}

const Field *table_field(const Field *table, const char *key) {
    return table ? find(table->fields, table->field_count, key) : NULL;
}

const char *value_type_name(ValueType type) {
    static const char *const names[] = {"a string", "a number", "true or false", "a table", "a function"};
    return names[type];
}

static bool assigns(const char *source, const char *place, const char *key) {
    const size_t length = strlen(key);
    if (strncmp(place, key, length) != 0) return false;
    if (place > source && (isalnum((unsigned char)place[-1]) || place[-1] == '_')) return false;
    return place[length + strspn(place + length, " \t")] == '=';
}

int line_of_field(const char *source, int call_line, const char *key) {
    int line = 1, depth = 0;
    const char *place = source;
    for (; *place && line < call_line; place++) line += *place == '\n';
    for (; key && *place && (depth > 0 || line == call_line); place++) {
        if (place[0] == '-' && place[1] == '-') place += strcspn(place, "\n") - 1;
        if (depth == 1 && assigns(source, place, key)) return line;
        if (*place == '}' && --depth <= 0) break;
        depth += *place == '{';
        line += *place == '\n';
    }
    return call_line;
}
