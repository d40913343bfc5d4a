/* Which columns of a table hold the momentum: a header says so, or else the numbers do. */
#ifndef EVENTS_POINTS_COLUMNS_H
#define EVENTS_POINTS_COLUMNS_H

#include "events/points.h"
#include "events/points_fields.h"

enum { MAX_UNNAMED_COLUMNS = 7 }; /* a point's number, a leg's number, the momentum and a mass */

typedef struct {
    int column_count; /* 0 if there is no header */
    int column[4];    /* of E, px, py and pz */
    int order[4];     /* the same, counted among those four alone */
    double units_per_gev;
} Header;

/* Whether the line names E, px, py and pz once each; only then is the header set. A comment counts only if it holds
 * nothing but names of columns. */
bool header_parse(const RowFields *fields, bool is_comment, Header *header);

/* The numbers of one point. */
typedef struct {
    int row_count, width;
    double value[MAX_LEGS][MAX_UNNAMED_COLUMNS];
} Block;

/* Finds the first of the four columns of the momentum, which stand in the given order. A failure gives the row at
 * fault and the cause. */
bool block_find_momentum(const Block *block, const int order[4], int *first_column, int *row, Error *error);
/* Roughly, and in either convention of signs. */
bool block_conserves_momentum(const Block *block, int first_column);

#endif
