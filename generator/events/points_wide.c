/* A table with a whole point on each line. */
#include "events/points_columns.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* "px1", "p3_x" and "E_2 [GeV]" lose their leg's number. */
static void drop_digits(const char *field, char name[LONGEST_COLUMN_NAME]) {
    int length = 0;
    for (; *field && length < LONGEST_COLUMN_NAME - 1; field++)
        if (!isdigit((unsigned char)*field)) name[length++] = *field;
    name[length] = '\0';
}

/* Keeps one component's columns in the order of their legs' numbers, and else in the file's. */
static void insert_column(Header *header, long numbers[MAX_LEGS], int count, int mu, const char *field, int column) {
    const long number = strtol(field + strcspn(field, "0123456789"), NULL, 10);
    int leg = count;
    for (; leg > 0 && numbers[leg - 1] > number; leg--) {
        numbers[leg] = numbers[leg - 1];
        header->wide_column[leg][mu] = header->wide_column[leg - 1][mu];
    }
    numbers[leg] = number;
    header->wide_column[leg][mu] = column;
}

bool wide_header_parse(const RowFields *fields, Header *header) {
    Header found = {.order = {0, 1, 2, 3}, .units_per_gev = 1};
    int seen[4] = {0}, column = 0;
    long numbers[4][MAX_LEGS];
    for (int i = 0; i < fields->count && i < MAX_ROW_FIELDS; i++) {
        char field[LONGEST_COLUMN_NAME], name[LONGEST_COLUMN_NAME];
        drop_digits(fields->text[i], field);
        column_simplify_name(field, name, &found.units_per_gev);
        if (!name[0]) continue;
        const int mu = column_component(name);
        if (mu >= 0 && seen[mu] == MAX_LEGS) return false;
        if (mu >= 0) insert_column(&found, numbers[mu], seen[mu]++, mu, fields->text[i], column);
        column++;
    }
    if (seen[0] < LEAST_WIDE_LEGS || seen[1] != seen[0] || seen[2] != seen[0] || seen[3] != seen[0]) return false;
    found.wide_column_count = column;
    found.wide_leg_count = seen[0];
    *header = found;
    return true;
}

static void fill_block(const double *values, int leg_count, Block *block) {
    *block = (Block){.row_count = leg_count, .width = 4};
    for (int leg = 0; leg < leg_count; leg++, values += 4) memcpy(block->value[leg], values, 4 * sizeof *values);
}

bool wide_row_to_block(const Header *header, const double *values, int count, Block *block, Error *error) {
    if (count == header->wide_column_count) {
        *block = (Block){.row_count = header->wide_leg_count, .width = 4};
        for (int leg = 0; leg < block->row_count; leg++)
            for (int mu = 0; mu < 4; mu++) block->value[leg][mu] = values[header->wide_column[leg][mu]];
        return true;
    }
    if (header->wide_column_count)
        return FAIL(error, "the line has %d columns, but the header names %d", count, header->wide_column_count);
    /* What comes before or after the momenta, such as a number or a weight, is told by conservation. */
    const int leg_count = count / 4, extra = count % 4;
    for (int skipped = 0; leg_count <= MAX_LEGS && skipped <= extra; skipped++) {
        fill_block(values + skipped, leg_count, block);
        if (extra == 0 || block_conserves_momentum(block, 0)) return true;
    }
    return FAIL(error,
                "the line has %d numbers, which are not E px py pz for each leg of a point that conserves momentum; a "
                "header such as \"n E1 px1 py1 pz1 E2 ...\" names the columns",
                count);
}
