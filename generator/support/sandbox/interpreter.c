#include "support/sandbox/interpreter.h"

#include "support/sandbox/environment.h"

#include <lauxlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_MEGABYTES = 64, MAX_MILLION_INSTRUCTIONS = 10, HOOK_INTERVAL = 1000, MAX_PRINTED_BYTES = 1 << 16 };
enum { MAX_DEPTH = 6 };

/* Lua shortens a long file name in its messages, so the chunk has a fixed one and the sandbox adds the file's. */
#define CHUNK "description"

typedef struct {
    Transcript *transcript;
    const Dialect *dialect;
    const char *source;
    size_t bytes_held, bytes_printed;
    long instructions;
} Run;

static Run *run_of(lua_State *lua) {
    void *run = NULL;
    (void)lua_getallocf(lua, &run);
    return run;
}

/* Lua's strings may hold anything. What leaves the sandbox cannot drive a terminal. */
static void copy_printable(char *copy, size_t capacity, const char *text, size_t length) {
    if (length >= capacity) length = capacity - 1;
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = (unsigned char)text[i];
        const bool is_c1 = i > 0 && (unsigned char)text[i - 1] == 0xC2 && byte >= 0x80 && byte < 0xA0;
        copy[i] = text[i];
        if (byte < ' ' || byte == 0x7F || is_c1) copy[i] = '?';
        if (byte >= '\t' && byte <= '\r') copy[i] = ' ';
    }
    copy[length] = '\0';
}

static _Noreturn void finish(Run *run, RunState state) {
    char *message = run->transcript->cause.message;
    copy_printable(message, sizeof run->transcript->cause.message, message, strlen(message));
    run->transcript->state = state;
    _exit(0);
}

#define REFUSE(run, ...) (error_set(&(run)->transcript->cause, __VA_ARGS__), finish(run, RUN_REFUSED))

static void *limited_allocator(void *state, void *block, size_t old_size, size_t size) {
    Run *run = state;
    if (block) run->bytes_held -= old_size;
    if (size == 0) {
        free(block);
        return NULL;
    }
    if (size > ((size_t)MAX_MEGABYTES << 20) - run->bytes_held)
        REFUSE(run, "the %s needs more than its memory limit of %d MB", run->dialect->noun, MAX_MEGABYTES);
    run->bytes_held += size;
    void *moved = realloc(block, size);
    if (!moved) REFUSE(run, "out of memory");
    return moved;
}

static bool is_in_description(lua_State *lua, lua_Debug *frame) {
    return lua_getinfo(lua, "S", frame) && strcmp(frame->short_src, CHUNK) == 0;
}

static void watch(lua_State *lua, lua_Debug *event) {
    Run *run = run_of(lua);
    if (event->event == LUA_HOOKLINE) {
        if (is_in_description(lua, event)) run->transcript->line = event->currentline;
        return;
    }
    run->instructions += HOOK_INTERVAL;
    if (run->instructions > MAX_MILLION_INSTRUCTIONS * 1000000L)
        REFUSE(run, "the %s ran past its limit of %d million instructions; is a loop endless?", run->dialect->noun,
               MAX_MILLION_INSTRUCTIONS);
}

/* More exact than the hook, which misses a return into the middle of a line. */
static void note_calling_line(lua_State *lua) {
    lua_Debug frame;
    for (int level = 1; lua_getstack(lua, level, &frame); level++) {
        if (!is_in_description(lua, &frame) || !lua_getinfo(lua, "l", &frame)) continue;
        run_of(lua)->transcript->line = frame.currentline;
        return;
    }
}

static ValueType value_type(lua_State *lua) {
    switch (lua_type(lua, -1)) {
    case LUA_TSTRING:
        return VALUE_STRING;
    case LUA_TNUMBER:
        return VALUE_NUMBER;
    case LUA_TBOOLEAN:
        return VALUE_BOOLEAN;
    case LUA_TTABLE:
        return VALUE_TABLE;
    default:
        return VALUE_FUNCTION;
    }
}

static const char *keep_text(Run *run, const char *text, size_t length, bool is_verbatim) {
    Transcript *transcript = run->transcript;
    if (length >= MAX_FILE_TEXT - transcript->text_size)
        REFUSE(run, "the fields of a file may hold at most %d MB of text", MAX_FILE_TEXT >> 20);
    char *copy = transcript->text + transcript->text_size;
    transcript->text_size += length + 1;
    if (is_verbatim) return memcpy(copy, text, length);
    copy_printable(copy, length + 1, text, length);
    return copy;
}

static Field *new_fields(Run *run, int count) {
    Transcript *transcript = run->transcript;
    if (count > MAX_FILE_FIELDS - transcript->field_count)
        REFUSE(run, "a file may hold at most %d values", MAX_FILE_FIELDS);
    transcript->field_count += count;
    return &transcript->fields[transcript->field_count - count];
}

static void record_table(lua_State *lua, Field *table, int depth, const char *example);

/* From the value on top of the stack. */
static void record_value(lua_State *lua, Field *field, int depth) {
    Run *run = run_of(lua);
    field->type = value_type(lua);
    field->text = keep_text(run, "", 0, false);
    if (field->type == VALUE_TABLE) record_table(lua, field, depth + 1, NULL);
    if (field->type == VALUE_TABLE || field->type == VALUE_FUNCTION) return;
    field->number = field->type == VALUE_BOOLEAN ? lua_toboolean(lua, -1) : lua_tonumber(lua, -1);
    size_t length = 0;
    const char *text = luaL_tolstring(lua, -1, &length);
    const bool is_verbatim = run->dialect->verbatim && strcmp(field->name, run->dialect->verbatim) == 0;
    const size_t limit = is_verbatim ? MAX_VERBATIM_TEXT : MAX_FIELD_TEXT;
    if (length >= limit)
        REFUSE(run, "%s is too long%s: it has %zu characters, and the limit is %zu", field->name,
               strcmp(field->name, "legs") == 0 || strcmp(field->name, "reaction") == 0 ? " (too many legs)" : "",
               length, limit - 1);
    field->text = keep_text(run, text, length, is_verbatim);
    lua_pop(lua, 1);
}

static void name_field(Run *run, Field *field, const Field *table, const char *key, size_t length) {
    char path[2 * MAX_FIELD_NAME + 2];
    field->key = keep_text(run, key, length < MAX_FIELD_NAME ? length : MAX_FIELD_NAME - 1, false);
    (void)snprintf(path, sizeof path, "%s%s%s", table->name, table->name[0] ? "." : "", field->key);
    copy_printable(field->name, sizeof field->name, path, strlen(path));
}

static void count_entries(lua_State *lua, Field *table, const char *example) {
    Run *run = run_of(lua);
    for (lua_pushnil(lua); lua_next(lua, -2); lua_pop(lua, 1)) {
        const bool is_named = lua_type(lua, -2) == LUA_TSTRING;
        if (!is_named && example) REFUSE(run, "every value needs a field name, as in %s", example);
        table->field_count += is_named;
        table->item_count += !is_named;
    }
    if (table->field_count > MAX_FIELDS) REFUSE(run, "too many fields: there are more than %d", MAX_FIELDS);
}

static int by_key(const void *a, const void *b) { return strcmp(((const Field *)a)->key, ((const Field *)b)->key); }

/* From the table on top of the stack. With an example to show, a value without a name is refused. */
static void record_table(lua_State *lua, Field *table, int depth, const char *example) {
    Run *run = run_of(lua);
    if (depth > MAX_DEPTH || !lua_checkstack(lua, LUA_MINSTACK))
        REFUSE(run, "%s: tables may be nested at most %d deep", table->name, MAX_DEPTH);
    count_entries(lua, table, example);
    Field *fields = new_fields(run, table->field_count), *items = new_fields(run, table->item_count), *next = fields;
    table->fields = fields;
    table->items = items;
    for (lua_pushnil(lua); lua_next(lua, -2); lua_pop(lua, 1)) {
        if (lua_type(lua, -2) != LUA_TSTRING) continue;
        size_t length = 0;
        const char *key = lua_tolstring(lua, -2, &length);
        name_field(run, next, table, key, length);
        record_value(lua, next++, depth);
    }
    qsort(fields, (size_t)table->field_count, sizeof *fields, by_key);
    for (int i = 0; i < table->item_count; i++) {
        if (lua_rawgeti(lua, -1, i + 1) == LUA_TNIL) REFUSE(run, "the list %s has no item %d", table->name, i + 1);
        (void)snprintf(items[i].name, sizeof items[i].name, "%.80s[%d]", table->name, i + 1);
        items[i].key = keep_text(run, "", 0, false);
        record_value(lua, &items[i], depth);
        lua_pop(lua, 1);
    }
}

/* Its upvalue is the kind of declaration. */
static int declare(lua_State *lua) {
    Run *run = run_of(lua);
    Transcript *transcript = run->transcript;
    const int kind = (int)lua_tointeger(lua, lua_upvalueindex(1));
    const Declarer *declarer = &run->dialect->declarers[kind];
    note_calling_line(lua);
    if (declarer->shorthand && lua_gettop(lua) == 1 && lua_type(lua, 1) == LUA_TSTRING) {
        lua_newtable(lua);
        lua_insert(lua, 1);
        lua_setfield(lua, 1, declarer->shorthand);
    }
    if (lua_gettop(lua) != 1 || !lua_istable(lua, 1))
        REFUSE(run, "give one %s, as in %s", declarer->shorthand ? "name" : "table of fields", declarer->example);
    if (transcript->count == MAX_DECLARATIONS) REFUSE(run, "a file may hold at most %d descriptions", MAX_DECLARATIONS);
    Field table = {0};
    record_table(lua, &table, 0, declarer->example);
    transcript->declarations[transcript->count++] =
        (Declaration){kind, transcript->line, table.field_count, table.fields};
    return 0;
}

/* To standard error, since standard output is for results. */
static int print_line(lua_State *lua) {
    Run *run = run_of(lua);
    size_t length = 0;
    const char *text = luaL_checklstring(lua, 1, &length);
    char line[1024];
    copy_printable(line, sizeof line, text, length);
    length = strlen(line);
    line[length++] = '\n';
    run->bytes_printed += length;
    if (run->bytes_printed > MAX_PRINTED_BYTES)
        REFUSE(run, "the %s printed more than its limit of %d kB", run->dialect->noun, MAX_PRINTED_BYTES >> 10);
    if (write(STDERR_FILENO, line, length) < 0) run->bytes_printed -= length;
    return 0;
}

/* Takes the line from the "chunk:line: " that starts the error on top of the stack. */
static _Noreturn void refuse_with_lua_error(lua_State *lua) {
    Run *run = run_of(lua);
    const char *message = lua_isstring(lua, -1) ? lua_tostring(lua, -1) : "error was called without a message";
    const char *colon = strchr(message, ':');
    char *end = NULL;
    const long line = colon ? strtol(colon + 1, &end, 10) : 0;
    const bool has_place = line > 0 && line <= INT_MAX && strncmp(end, ": ", 2) == 0;
    const bool is_ours = strncmp(message, CHUNK ":", strlen(CHUNK ":")) == 0;
    if (has_place && is_ours) run->transcript->line = (int)line;
    if (has_place && (is_ours || strncmp(message, PRELUDE_CHUNK ":", strlen(PRELUDE_CHUNK ":")) == 0))
        message = end + 2;
    error_set(&run->transcript->cause, "%s", message);
    environment_explain(&run->transcript->cause, run->dialect->noun);
    finish(run, RUN_REFUSED);
}

static int handle_error(lua_State *lua) {
    note_calling_line(lua);
    refuse_with_lua_error(lua);
}

static int run_protected(lua_State *lua) {
    const char *source = run_of(lua)->source;
    const Dialect *dialect = run_of(lua)->dialect;
    for (int kind = 0; kind < dialect->declarer_count; kind++) {
        lua_pushinteger(lua, kind);
        lua_pushcclosure(lua, declare, 1);
        lua_setglobal(lua, dialect->declarers[kind].name);
    }
    environment_open(lua, print_line);
    if (source[0] == '#') source += strcspn(source, "\n");
    if (luaL_loadbufferx(lua, source, strlen(source), "=" CHUNK, "t") != LUA_OK) refuse_with_lua_error(lua);
    lua_sethook(lua, watch, LUA_MASKLINE | LUA_MASKCOUNT, HOOK_INTERVAL);
    lua_call(lua, 0, 0);
    return 0;
}

void interpreter_run(const Dialect *dialect, const char *source, Transcript *transcript) {
    Run run = {.transcript = transcript, .dialect = dialect, .source = source};
    lua_State *lua = lua_newstate(limited_allocator, &run);
    lua_pushcfunction(lua, handle_error);
    lua_pushcfunction(lua, run_protected);
    if (lua_pcall(lua, 0, 0, 1) != LUA_OK) refuse_with_lua_error(lua);
    finish(&run, RUN_DONE);
}
