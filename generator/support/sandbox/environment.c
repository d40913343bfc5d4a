#include "support/sandbox/environment.h"

#include "support/memory.h"
#include "support/spelling.h"

#include <lauxlib.h>
#include <lualib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Metatables would bring finalisers and weak tables, which show when the collector runs. */
static const char *const withheld[] = {"os",           "io",           "package",        "require", "load",
                                       "loadfile",     "loadstring",   "dofile",         "debug",   "coroutine",
                                       "setmetatable", "getmetatable", "collectgarbage", "warn"};

/* Lua's own versions of these depend on addresses or on the clock. */
static const char prelude[] =
    "local print_line, suggest, known = ...\n"
    "local error, type, select, rawset, raw_next, raw_tostring = error, type, select, rawset, next, tostring\n"
    "local raw_sort, pack, unpack, move, concat = table.sort, table.pack, table.unpack, table.move, table.concat\n"
    "local raw_format, raw_seed, find, gsub = string.format, math.randomseed, string.find, string.gsub\n"
    "local rank = {number = 1, string = 2, boolean = 3}\n"
    "local function before(a, b)\n"
    "  if type(a) ~= type(b) then return rank[type(a)] < rank[type(b)] end\n"
    "  if type(a) == 'boolean' then return b and not a end\n"
    "  return a < b\n"
    "end\n"
    "local function keys_of(t)\n"
    "  if type(t) ~= 'table' then error('cannot loop over a ' .. type(t) .. ' value') end\n"
    "  local keys = {}\n"
    "  for key in raw_next, t do\n"
    "    if not rank[type(key)] then error('keys that are tables or functions have no fixed order') end\n"
    "    keys[#keys + 1] = key\n"
    "  end\n"
    "  return keys\n"
    "end\n"
    "function pairs(t)\n"
    "  local keys, i = keys_of(t), 0\n"
    "  raw_sort(keys, before)\n"
    "  return function()\n"
    "    repeat i = i + 1 until keys[i] == nil or t[keys[i]] ~= nil\n"
    "    return keys[i], t[keys[i]]\n"
    "  end, t, nil\n"
    "end\n"
    "function next(t, last)\n"
    "  local best\n"
    "  for _, key in raw_next, keys_of(t) do\n"
    "    if (last == nil or before(last, key)) and (best == nil or before(key, best)) then best = key end\n"
    "  end\n"
    "  if best == nil then return nil end\n"
    "  return best, t[best]\n"
    "end\n"
    "local function merge_sort(t, first, last, less)\n"
    "  if first >= last then return end\n"
    "  local middle = (first + last) // 2\n"
    "  merge_sort(t, first, middle, less)\n"
    "  merge_sort(t, middle + 1, last, less)\n"
    "  local left, i, j = move(t, first, middle, 1, {}), 1, middle + 1\n"
    "  while i <= middle - first + 1 do\n"
    "    local place = first + i + j - middle - 2\n"
    "    if j <= last and less(t[j], left[i]) then t[place], j = t[j], j + 1\n"
    "    else t[place], i = left[i], i + 1 end\n"
    "  end\n"
    "end\n"
    "function table.sort(t, less) merge_sort(t, 1, #t, less or function(a, b) return a < b end) end\n"
    "local function plain(value) if value == nil or rank[type(value)] then return value end return type(value) end\n"
    "local function each(change, ...)\n"
    "  local values = pack(...)\n"
    "  for i = 1, values.n do values[i] = change(values[i]) end\n"
    "  return values\n"
    "end\n"
    "local function as_text(value) return raw_tostring(plain(value)) end\n"
    "tostring = as_text\n"
    "function print(...) print_line(concat(each(as_text, ...), ' ')) end\n"
    "function string.format(form, ...)\n"
    "  if find(gsub(form, '%%%%', ''), '%%[-%d]*p') then error('the format %p is not available') end\n"
    "  return raw_format(form, unpack(each(plain, ...), 1, select('#', ...)))\n"
    "end\n"
    "function math.randomseed(seed, more) raw_seed(seed or 0, more or 0) end\n"
    "raw_seed(0)\n"
    "string.dump = nil\n"
    /* Otherwise `loop = quark` would be nil, and silently mean the default. */
    "setmetatable(_G, {\n"
    "  __newindex = function(globals, name, value) known[name] = true; rawset(globals, name, value) end,\n"
    "  __index = function(globals, name)\n"
    "    if known[name] or type(name) ~= 'string' then return nil end\n"
    "    local names = keys_of(globals)\n"
    "    raw_sort(names, before)\n"
    "    error(suggest(name, names))\n"
    "  end})\n"
    /* The withheld names start out as known, so that `if os then` is no error. */
    "for name in raw_next, known do rawset(_G, name, nil) end\n";

/* From an undefined name and a list of the defined ones to a message. */
static int suggest(lua_State *lua) {
    const char *name = luaL_checkstring(lua, 1);
    LIST(const char *) names = {0};
    PUSH(names, "true");
    PUSH(names, "false");
    for (int i = 1; lua_rawgeti(lua, 2, i) != LUA_TNIL; i++) {
        if (lua_type(lua, -1) == LUA_TSTRING) PUSH(names, lua_tostring(lua, -1));
        lua_pop(lua, 1);
    }
    const char *closest = closest_word(name, names.items, names.count);
    free(names.items);
    if (closest) {
        lua_pushfstring(lua, "%s is not defined; did you mean %s?", name, closest);
    } else {
        lua_pushfstring(lua, "%s is not defined; if it is meant as text, write \"%s\"", name, name);
    }
    return 1;
}

void environment_open(lua_State *lua, lua_CFunction print_line) {
    static const luaL_Reg libraries[] = {{LUA_GNAME, luaopen_base},
                                         {LUA_STRLIBNAME, luaopen_string},
                                         {LUA_TABLIBNAME, luaopen_table},
                                         {LUA_MATHLIBNAME, luaopen_math},
                                         {LUA_UTF8LIBNAME, luaopen_utf8}};
    for (int i = 0; i < COUNT_OF(libraries); i++) {
        luaL_requiref(lua, libraries[i].name, libraries[i].func, 1);
        lua_pop(lua, 1);
    }
    if (luaL_loadbufferx(lua, prelude, sizeof prelude - 1, "=" PRELUDE_CHUNK, "t") != LUA_OK) lua_error(lua);
    lua_pushcfunction(lua, print_line);
    lua_pushcfunction(lua, suggest);
    lua_newtable(lua);
    for (int i = 0; i < COUNT_OF(withheld); i++) {
        lua_pushboolean(lua, true);
        lua_setfield(lua, -2, withheld[i]);
    }
    lua_call(lua, 3, 0);
}

void environment_explain(Error *error, const char *noun) {
    if (strstr(error->message, "near '<\\"))
        error_set(error, "%s: a character outside ASCII may stand only in a comment or a string", error->message);
    for (int i = 0; i < COUNT_OF(withheld); i++) {
        char symptom[64];
        (void)snprintf(symptom, sizeof symptom, "a nil value (global '%s')", withheld[i]);
        if (strstr(error->message, symptom))
            error_set(error, "%s is not available: a %s runs in a sandbox", withheld[i], noun);
    }
}
