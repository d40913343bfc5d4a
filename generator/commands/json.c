#include "commands/json.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void begin_value(Text *json, const char *key) {
    if (json->length && !strchr("{[\n", json->bytes[json->length - 1])) text_add(json, ", ");
    if (!key) return;
    text_add(json, "\"");
    text_add(json, key);
    text_add(json, "\": ");
}

void json_open(Text *json, const char *key, char bracket) {
    begin_value(json, key);
    text_append(json, &bracket, 1);
}

/* The length of the UTF-8 character that starts here, or 0 if there is none: a file's name may hold any bytes. */
static size_t character_length(const unsigned char *bytes) {
    if (bytes[0] < 0x80) return 1;
    if (bytes[0] < 0xc2 || bytes[0] > 0xf4) return 0;
    const size_t length = 2U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    for (size_t i = 1; i < length; i++)
        if ((bytes[i] & 0xc0) != 0x80) return 0;
    const bool too_low = (bytes[0] == 0xe0 && bytes[1] < 0xa0) || (bytes[0] == 0xf0 && bytes[1] < 0x90);
    const bool too_high = (bytes[0] == 0xed && bytes[1] >= 0xa0) || (bytes[0] == 0xf4 && bytes[1] >= 0x90);
    return too_low || too_high ? 0 : length;
}

void json_string(Text *json, const char *key, const char *value) {
    begin_value(json, key);
    text_add(json, "\"");
    while (*value) {
        const size_t length = character_length((const unsigned char *)value);
        if (length == 0)
            text_add(json, "\\ufffd");
        else if (*value == '"' || *value == '\\')
            text_printf(json, "\\%c", *value);
        else if ((unsigned char)*value < ' ')
            text_printf(json, "\\u%04x", (unsigned)*value);
        else
            text_append(json, value, length);
        value += length ? length : 1;
    }
    text_add(json, "\"");
}

void json_integer(Text *json, const char *key, long long value) {
    begin_value(json, key);
    text_printf(json, "%lld", value);
}

void json_boolean(Text *json, const char *key, bool value) {
    begin_value(json, key);
    text_add(json, value ? "true" : "false");
}

static void add_number(Text *json, const char *key, double value, int digits) {
    char number[32] = "null";
    if (isfinite(value)) (void)snprintf(number, sizeof number, "%.*g", digits, value);
    begin_value(json, key);
    text_add(json, number);
}

void json_real(Text *json, const char *key, double value) { add_number(json, key, value, 17); }
void json_setting(Text *json, const char *key, double value) { add_number(json, key, value, 15); }
void json_measured(Text *json, const char *key, double value) { add_number(json, key, value, 4); }
