/* The part of Lua's library that a description sees: nothing that reaches outside, and nothing that differs from one
 * run to the next. */
#ifndef SUPPORT_SANDBOX_ENVIRONMENT_H
#define SUPPORT_SANDBOX_ENVIRONMENT_H

#include "support/error.h"

#include <lua.h>

/* The chunk named by errors that arise in the functions that replace Lua's own. */
#define PRELUDE_CHUNK "prelude"

/* `print_line` gets the one string that a call of print makes. */
void environment_open(lua_State *lua, lua_CFunction print_line);
/* Names the cause where Lua's own message hides it, as it does for the use of something withheld. */
void environment_explain(Error *error, const char *noun);

#endif
