#include "harness.h"
#include "scratch.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Runs Lua that sets `name`. */
static bool computes_name(const char *lua, const char *expected) {
    char whole[1024];
    DescriptionFile file;
    (void)snprintf(whole, sizeof whole, "%s\namplitude { name = name, legs = 'g+ g+ g- g-' }", lua);
    if (!is_read(whole, &file)) return false;
    const bool same = strcmp(file.descriptions.items[0].name, expected) == 0;
    if (!same) printf("\ngot %s, expected %s\n", file.descriptions.items[0].name, expected);
    description_file_free(&file);
    return same;
}

static void nothing_reaches_outside(void) {
    static const char *const uses[][2] = {{"os", "os.time()"},
                                          {"io", "io.read()"},
                                          {"require", "require 'os'"},
                                          {"load", "load 'return 1'"},
                                          {"dofile", "dofile 'x'"},
                                          {"loadfile", "loadfile 'x'"},
                                          {"package", "x = package.path"},
                                          {"debug", "debug.sethook()"},
                                          {"coroutine", "coroutine.running()"},
                                          {"setmetatable", "setmetatable({}, {})"},
                                          {"collectgarbage", "collectgarbage()"}};
    for (int i = 0; i < COUNT_OF(uses); i++) {
        char expected[64];
        (void)snprintf(expected, sizeof expected, "d.lua:1: %s is not available", uses[i][0]);
        CU_ASSERT(is_refused(uses[i][1], expected));
    }
    CU_ASSERT(computes_name("name = (os or io or ('').dump or rawget(_G, 'load')) and 'open' or 'shut'", "shut"));
    CU_ASSERT(is_refused("\033LuaT", "d.lua:1: unexpected symbol"));
}

static void limits_cannot_be_caught(void) {
    CU_ASSERT(
        is_refused("\nwhile true do pcall(function() while true do end end) end", "d.lua:2: the description ran"));
    CU_ASSERT(is_refused("s = 'x'\nwhile true do pcall(function() s = s .. s end) end", ":2: the description needs"));
    CU_ASSERT(is_refused("s = ('x'):rep(1 << 30)", "memory limit"));
    CU_ASSERT(is_refused("for i = 1, 1e9 do process { name = 'a' .. i } end", "at most 10000 descriptions"));
    CU_ASSERT(is_refused("for i = 1, 99 do process { name = 'a' .. i, reaction = 'p p > j j j j j' } end",
                         "at most 20000 subprocesses"));
    CU_ASSERT(is_refused("\nlocal function f() return 1 + f() end f()", "d.lua:2: "));
}

static void time_runs_out_inside_the_library(void) {
    CU_ASSERT(is_refused("\n\nstring.find(('a'):rep(200), ('a*'):rep(40) .. 'b')",
                         "d.lua:3: the description ran past its time limit"));
}

static void every_run_is_the_same(void) {
    CU_ASSERT(computes_name("name = 'k' for k in pairs { z = 1, b = 1, 7, m = 1, [true] = 1, a = 1, 8 } do\n"
                            "name = name .. tostring(k) end",
                            "k12abmztrue"));
    CU_ASSERT(
        computes_name("name = '' for k, v in next, { z = 1, b = 2, m = 3 } do name = name .. k .. v end", "b2m3z1"));
    CU_ASSERT(computes_name("t = { a = 1, b = 2, c = 3 } name = ''\n"
                            "for k in pairs(t) do name = name .. k; t.b = nil end",
                            "ac"));
    CU_ASSERT(computes_name("name = tostring({}) .. ('%s%d'):format(print, 3)", "tablefunction3"));
    CU_ASSERT(computes_name("a = math.random(1e9) math.randomseed() name = tostring(a == math.random(1e9))", "true"));
    CU_ASSERT(computes_name("t = {} for i = 1, 500 do t[i] = { key = i * 7 % 5, i } end name = 'stable'\n"
                            "table.sort(t, function(a, b) return a.key < b.key end)\n"
                            "for i = 2, #t do assert(t[i-1].key * 1000 + t[i-1][1] < t[i].key * 1000 + t[i][1]) end",
                            "stable"));
    CU_ASSERT(is_refused("x = ('%p'):format('a')", "d.lua:1: the format %p"));
    CU_ASSERT(is_refused("for k in pairs { [{}] = 1 } do end", "d.lua:1: keys that are tables"));
}

static void errors_name_their_line(void) {
    CU_ASSERT(is_refused("#!/usr/bin/env cutler\n\nprocess { name = 'a' nf = 4 }", "d.lua:3: '}' expected"));
    CU_ASSERT(is_refused("local t\n\nx = t.y", "d.lua:3: attempt to index"));
    CU_ASSERT(is_refused("\nerror({})", "d.lua:2: error was called"));
    CU_ASSERT(is_refused("error('a\\27[2Jb', 0)", "d.lua:1: a?[2Jb"));
    CU_ASSERT(is_refused("\namplitdue {}", "d.lua:2: amplitdue is not defined; did you mean amplitude?"));
    CU_ASSERT(is_refused("amplitude { loop = quark }", "write \"quark\""));
    CU_ASSERT(is_refused("process { heavy_loops = False }", "did you mean false?"));
    CU_ASSERT(
        is_refused("process {\n name = 'a', -- nf = 4\n reaction = 'g g > g g',\n nf = 9\n}", "d.lua:4: nf must"));
    CU_ASSERT(is_refused("function f(t)\n process(t)\nend\nf { nf = 9 }", "d.lua:2: a process needs the field"));
    CU_ASSERT(is_refused("\u2014 a remark", "a character outside ASCII"));
    CU_ASSERT(is_refused("-- nothing", "d.lua:1: the file describes nothing"));
}

static void names_are_only_identifiers(void) {
    static const char *const names[] = {"", "1a", "_a", "a b", "a;b", "../a", "$(a)", "<b>", "a*/", "a\\0b", "a\\n"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        char lua[128];
        (void)snprintf(lua, sizeof lua, "process { name = '%s', reaction = 'g g > g g' }", names[i]);
        CU_ASSERT(is_refused(lua, "must start with a letter"));
    }
    CU_ASSERT(is_refused("process { name = ('a'):rep(64), reaction = 'g g > g g' }", "the limit is 63"));
    CU_ASSERT(is_refused("process { name = ('a'):rep(999) }", "name is too long"));
    CU_ASSERT(is_refused("for i = 1, 2 do process { name = 'a', reaction = 'g g > g g' } end", "already used"));
}

static bool read_tree(const char *source, bool trust_c, Error *error) {
    char lua[256];
    DescriptionFile file;
    (void)snprintf(lua, sizeof lua,
                   "amplitude { name = 'a', legs = 'g+ g+ g- g-', tree_function = 'f', tree_source = '%s' }", source);
    if (!description_file_read_with(scratch_file("in/d.lua", lua), trust_c, &file, error)) return false;
    CU_ASSERT_STRING_EQUAL(file.descriptions.items[0].amplitude.tree_source, "int inside;\n");
    CU_ASSERT_EQUAL(file.descriptions.items[0].amplitude.part, PART_CUT);
    description_file_free(&file);
    return true;
}

static void c_needs_trust_and_stays_in_its_folder(void) {
    Error error;
    CU_ASSERT(mkdir(scratch_path("in"), 0700) == 0 && mkdir(scratch_path("in/folder.c"), 0700) == 0);
    scratch_file("in/tree.c", "int inside;\n");
    scratch_file("inx.c", "int outside;\n");
    CU_ASSERT(symlink("../inx.c", scratch_path("in/link.c")) == 0);
    CU_ASSERT(read_tree("tree.c", true, &error));
    CU_ASSERT(!read_tree("tree.c", false, &error) && says(&error, "--trust-c"));
    CU_ASSERT(!read_tree("../inx.c", true, &error) && says(&error, "inside the description's folder"));
    CU_ASSERT(!read_tree("/tree.c", true, &error) && says(&error, "relative path"));
    CU_ASSERT(!read_tree("link.c", true, &error) && says(&error, "a link leads out"));
    CU_ASSERT(!read_tree("folder.c", true, &error) && says(&error, "not a regular file"));
    CU_ASSERT(!read_tree("absent.c", true, &error) && says(&error, "d.lua:1: cannot read tree_source"));
    CU_ASSERT(!read_tree("d.lua", true, &error) && says(&error, "ending in .c"));
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(nothing_reaches_outside),
                          TEST(limits_cannot_be_caught),
                          TEST(time_runs_out_inside_the_library),
                          TEST(every_run_is_the_same),
                          TEST(errors_name_their_line),
                          TEST(names_are_only_identifiers),
                          TEST(c_needs_trust_and_stays_in_its_folder)};
    return RUN_TESTS("sandbox", tests, argc, argv);
}
