/* SPDX-License-Identifier: MIT */
#include "openloops/catalogue.h"

#include <stddef.h>
#include <stdio.h>
#include <string.h>

enum { HEAD = offsetof(process_record, pdg) / sizeof(int), MOST = HEAD + CUTLER_MAX_LEGS, LARGEST = 10000000 };

_Static_assert(sizeof(process_record) == MOST * sizeof(int), "a record is a row of numbers");

record_text record_format(const process_record *record) {
    int numbers[MOST];
    memcpy(numbers, record, sizeof numbers);
    record_text line = {""};
    for (int i = 0; i < HEAD + record->leg_count; i++) {
        const size_t length = strlen(line.text);
        (void)snprintf(line.text + length, sizeof line.text - length, "%s%d", i ? " " : "", numbers[i]);
    }
    return line;
}

bool record_parse(const char *text, process_record *record) {
    int numbers[MOST] = {0}, count = 0;
    for (char *end = NULL; *text; text = end) {
        const long number = strtol(text, &end, 10);
        if (end == text || count == MOST || number > LARGEST || number < -LARGEST) return false;
        numbers[count++] = (int)number;
    }
    memcpy(record, numbers, sizeof numbers);
    return count == HEAD + record->leg_count && record->incoming_count >= 1 &&
           record->incoming_count < record->leg_count && record->kind >= RECORD_TREE &&
           record->kind <= RECORD_LOOP_INDUCED;
}
