/* Writes JSON values. The caller opens and closes objects and arrays; commas take care of themselves. */
#ifndef COMMANDS_JSON_H
#define COMMANDS_JSON_H

#include "support/text.h"

#include <stdbool.h>

/* `key` is null inside an array and at the top. */
void json_open(Text *json, const char *key, char bracket);
void json_string(Text *json, const char *key, const char *value);
void json_integer(Text *json, const char *key, long long value);
void json_boolean(Text *json, const char *key, bool value);
/* These give null for what is not finite. A result reads back to the same bits, a setting looks as it was typed,
 * and a measurement has four digits. */
void json_setting(Text *json, const char *key, double value);
void json_real(Text *json, const char *key, double value);
void json_measured(Text *json, const char *key, double value);

#endif
