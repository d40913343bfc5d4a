#include "events/points_columns.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

/* Relative to the largest component. Loose, since these tests only choose between readings. */
static const double tolerance = 1e-4;

static bool is_among(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (const char *place = strstr(list, word); length && place; place = strstr(place + 1, word))
        if (place[-1] == ' ' && place[length] == ' ') return true;
    return false;
}

void column_simplify_name(const char *field, char name[LONGEST_COLUMN_NAME], double *units_per_gev) {
    static const struct {
        const char *name;
        double per_gev;
    } units[] = {{"gev", 1}, {"mev", 1e3}, {"tev", 1e-3}};
    int length = 0;
    for (; *field && length < LONGEST_COLUMN_NAME - 1; field++)
        if (isalnum((unsigned char)*field)) name[length++] = (char)tolower((unsigned char)*field);
    name[length] = '\0';
    for (int i = 0; i < COUNT_OF(units); i++) {
        char *unit = strstr(name, units[i].name);
        if (!unit || (unit[3] && !is_among(unit + 3, " c c2 "))) continue;
        *unit = '\0';
        *units_per_gev = units[i].per_gev;
    }
}

int column_component(const char *name) {
    static const char *const names[4] = {" e en energy pe p0 ", " px x p1 ", " py y p2 ", " pz z p3 "};
    for (int mu = 0; mu < 4; mu++)
        if (is_among(name, names[mu])) return mu;
    return -1;
}

bool header_parse(const RowFields *fields, bool is_comment, Header *header) {
    Header found = {.column = {-1, -1, -1, -1}, .units_per_gev = 1};
    int components = 0;
    for (int i = 0; i < fields->count && i < MAX_ROW_FIELDS; i++) {
        char name[LONGEST_COLUMN_NAME];
        column_simplify_name(fields->text[i], name, &found.units_per_gev);
        if (!name[0] || is_among(name, " in columns ")) continue;
        const int mu = column_component(name);
        if (mu < 0 && is_comment && !is_among(name, " i n index leg particle id pdg point event m mass ")) return false;
        if (mu >= 0 && found.column[mu] >= 0) return false;
        if (mu >= 0) {
            found.column[mu] = found.column_count;
            found.order[mu] = components++;
        }
        found.column_count++;
    }
    if (components == 4) *header = found;
    return components == 4;
}

static double largest_component(const Block *block, int first_column) {
    double largest = 0;
    for (int row = 0; row < block->row_count; row++)
        for (int mu = 0; mu < 4; mu++) largest = fmax(largest, fabs(block->value[row][first_column + mu]));
    return largest;
}

bool block_conserves_momentum(const Block *block, int first_column) {
    const double allowed = tolerance * largest_component(block, first_column);
    for (int incoming = 0; incoming <= 2; incoming++) {
        double miss = 0;
        for (int column = first_column; column < first_column + 4; column++) {
            double sum = 0;
            for (int row = 0; row < block->row_count; row++)
                sum += (row < incoming ? -1 : 1) * block->value[row][column];
            miss = fmax(miss, fabs(sum));
        }
        if (miss <= allowed) return true;
    }
    return false;
}

static double square(const double *p, const int order[4]) {
    double sum = 0;
    for (int mu = 0; mu < 4; mu++) sum += (mu == 0 ? 1 : -1) * p[order[mu]] * p[order[mu]];
    return sum;
}

/* The first row whose momentum is space-like or, if a column follows it, does not have that mass; or -1. */
static int unphysical_row(const Block *block, const int order[4], int first_column) {
    const double scale = largest_component(block, first_column);
    for (int row = 0; row < block->row_count; row++) {
        const double *p = block->value[row] + first_column;
        const double miss = first_column + 4 < block->width ? fabs(square(p, order) - p[4] * p[4]) : -square(p, order);
        if (!(miss <= tolerance * scale * scale)) return row;
    }
    return -1;
}

static int fractional_row(const Block *block, int column_count) {
    for (int row = 0; row < block->row_count; row++)
        for (int column = 0; column < column_count; column++)
            if (block->value[row][column] != floor(block->value[row][column])) return row;
    return -1;
}

static bool counts_up(const Block *block, int column) {
    for (int row = 1; row < block->row_count; row++)
        if (block->value[row][column] != block->value[row - 1][column] + 1) return false;
    return true;
}

bool block_find_momentum(const Block *block, const int order[4], int *first_column, int *row, Error *error) {
    static const char advice[] = "name the columns in a header, such as \"n E px py pz\" or \"E px py pz m\"";
    const int without_mass = block->width - 4, with_mass = block->width - 5;
    *first_column = without_mass;
    if (block->width == 4) return true;
    *row = fractional_row(block, with_mass);
    if (*row >= 0) return FAIL(error, "%d columns, and the leading ones are not indices; %s", block->width, advice);

    *row = unphysical_row(block, order, with_mass);
    const bool is_indexed = fractional_row(block, without_mass) < 0;
    bool mass_fits = *row < 0, index_fits = is_indexed && unphysical_row(block, order, without_mass) < 0;
    /* A faulty point with a plain index goes on, to be told what is wrong with it. */
    if (!mass_fits && is_indexed && counts_up(block, with_mass)) return true;
    if (!mass_fits && !index_fits) {
        const double *p = block->value[*row] + with_mass;
        return FAIL(
            error,
            "%d columns, but column %d is not an index, and the last (%.10g) is not the mass of the four before "
            "it, whose square is %.10g: the leg is off shell, or else %s",
            block->width, without_mass, p[4], square(p, order), advice);
    }
    if (mass_fits && index_fits) {
        mass_fits = block_conserves_momentum(block, with_mass);
        index_fits = block_conserves_momentum(block, without_mass);
    }
    *row = 0;
    *first_column = mass_fits ? with_mass : without_mass;
    return mass_fits != index_fits ||
           FAIL(error, "%d columns are ambiguous: column %d may be an index, or the last a mass; %s", block->width,
                without_mass, advice);
}
