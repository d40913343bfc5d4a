#include "describe/interpreter.h"

#include "describe/environment.h"

#include <lauxlib.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_MEGABYTES = 64, MAX_MILLION_INSTRUCTIONS = 10, HOOK_INTERVAL = 1000, MAX_PRINTED_BYTES = 1 << 16 };

/* Lua shortens a long file name in its messages, so the chunk has a fixed one and the sandbox adds the file's. */
#define CHUNK "description"

typedef struct {
    Transcript *transcript;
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
        REFUSE(run, "the description needs more than its memory limit of %d MB", MAX_MEGABYTES);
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
        REFUSE(run, "the description ran past its limit of %d million instructions; is a loop endless?",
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

/* From the key and the value on top of the stack. */
static void record_field(lua_State *lua, Field *field) {
    size_t length = 0;
    const char *name = lua_tolstring(lua, -2, &length);
    copy_printable(field->name, sizeof field->name, name, length);
    field->type = value_type(lua);
    if (field->type == VALUE_TABLE || field->type == VALUE_FUNCTION) return;
    const char *text = luaL_tolstring(lua, -1, &length);
    if (length >= sizeof field->text)
        REFUSE(run_of(lua), "%s is too long%s: it has %zu characters, and the limit is %d", field->name,
               strcmp(name, "legs") == 0 || strcmp(name, "reaction") == 0 ? " (too many legs)" : "", length,
               MAX_FIELD_TEXT - 1);
    copy_printable(field->text, sizeof field->text, text, length);
    lua_pop(lua, 1);
}

static int by_name(const void *a, const void *b) { return strcmp(((const Field *)a)->name, ((const Field *)b)->name); }

static int declare(lua_State *lua, DescriptionKind kind, const char *example) {
    Run *run = run_of(lua);
    Transcript *transcript = run->transcript;
    note_calling_line(lua);
    if (lua_gettop(lua) != 1 || !lua_istable(lua, 1)) REFUSE(run, "give one table of fields, as in %s", example);
    if (transcript->count == MAX_DECLARATIONS) REFUSE(run, "a file may hold at most %d descriptions", MAX_DECLARATIONS);
    Declaration *declaration = &transcript->declarations[transcript->count++];
    declaration->kind = kind;
    declaration->line = transcript->line;
    for (lua_pushnil(lua); lua_next(lua, 1); lua_pop(lua, 1)) {
        if (lua_type(lua, -2) != LUA_TSTRING) REFUSE(run, "every value needs a field name, as in %s", example);
        if (declaration->field_count == MAX_FIELDS) REFUSE(run, "too many fields: there are more than %d", MAX_FIELDS);
        record_field(lua, &declaration->fields[declaration->field_count++]);
    }
    qsort(declaration->fields, (size_t)declaration->field_count, sizeof(Field), by_name);
    return 0;
}

static int declare_amplitude(lua_State *lua) {
    return declare(lua, DESCRIBES_AMPLITUDE, "amplitude { name = \"four\", legs = \"g+ g+ g- g-\" }");
}

static int declare_process(lua_State *lua) {
    return declare(lua, DESCRIBES_PROCESS, "process { name = \"dijet\", reaction = \"g g > g g\" }");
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
        REFUSE(run, "the description printed more than its limit of %d kB", MAX_PRINTED_BYTES >> 10);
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
    environment_explain(&run->transcript->cause);
    finish(run, RUN_REFUSED);
}

static int handle_error(lua_State *lua) {
    note_calling_line(lua);
    refuse_with_lua_error(lua);
}

static int run_protected(lua_State *lua) {
    const char *source = run_of(lua)->source;
    lua_register(lua, "amplitude", declare_amplitude);
    lua_register(lua, "process", declare_process);
    environment_open(lua, print_line);
    if (source[0] == '#') source += strcspn(source, "\n");
    if (luaL_loadbufferx(lua, source, strlen(source), "=" CHUNK, "t") != LUA_OK) refuse_with_lua_error(lua);
    lua_sethook(lua, watch, LUA_MASKLINE | LUA_MASKCOUNT, HOOK_INTERVAL);
    lua_call(lua, 0, 0);
    return 0;
}

void interpreter_run(const char *source, Transcript *transcript) {
    Run run = {.transcript = transcript, .source = source};
    lua_State *lua = lua_newstate(limited_allocator, &run);
    lua_pushcfunction(lua, handle_error);
    lua_pushcfunction(lua, run_protected);
    if (lua_pcall(lua, 0, 0, 1) != LUA_OK) refuse_with_lua_error(lua);
    finish(&run, RUN_DONE);
}
