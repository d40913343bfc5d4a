/* Which columns of a table hold the momentum: a header says so, or else the numbers do. */
#ifndef EVENTS_POINTS_COLUMNS_H
#define EVENTS_POINTS_COLUMNS_H

#include "events/points.h"
#include "events/points_fields.h"

enum { MAX_UNNAMED_COLUMNS = 7 }; /* a point's number, a leg's number, the momentum and a mass */

enum { LONGEST_COLUMN_NAME = 24, LEAST_WIDE_LEGS = 3 };

typedef struct {
    int column_count; /* 0 if there is no header */
    int column[4];    /* of E, px, py and pz */
    int order[4];     /* the same, counted among those four alone */
    double units_per_gev;
    int wide_column_count, wide_leg_count; /* if the header is that of a whole point to a line; otherwise 0 */
    int wide_column[MAX_LEGS][4];
} Header;

/* Whether the line names E, px, py and pz once each; only then is the header set. A comment counts only if it holds
 * nothing but names of columns. */
bool header_parse(const RowFields *fields, bool is_comment, Header *header);

/* The same for a line that names those of every leg, as in "E1 px1 py1 pz1 E2 ...". */
bool wide_header_parse(const RowFields *fields, Header *header);
/* "p_x [GeV/c]", "Px(GeV)" and "px/GeV" all become "px". A unit on its own becomes "". */
void column_simplify_name(const char *field, char name[LONGEST_COLUMN_NAME], double *units_per_gev);
/* 0 to 3 for a simplified name, or -1. */
int column_component(const char *name);

/* The numbers of one point. */
typedef struct {
    int row_count, width;
    double value[MAX_LEGS][MAX_UNNAMED_COLUMNS];
} Block;

/* Finds the first of the four columns of the momentum, which stand in the given order. A failure gives the row at
 * fault and the cause. */
bool block_find_momentum(const Block *block, const int order[4], int *first_column, int *row, Error *error);
/* Roughly, with no, one or two legs incoming. */
bool block_conserves_momentum(const Block *block, int first_column);
/* From a line that holds a whole point. */
bool wide_row_to_block(const Header *header, const double *values, int count, Block *block, Error *error);

#endif
