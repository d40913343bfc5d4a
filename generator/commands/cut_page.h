/* Draws cuts on an SVG page: each as its loop, with the legs at its corners and the masses of its lines. */
#ifndef COMMANDS_CUT_PAGE_H
#define COMMANDS_CUT_PAGE_H

#include "emit/library.h"

/* Zero-initialise it. */
typedef struct {
    Text body;
    double height;
} CutPage;

/* `legs` names them in their order, as in "g g > t t~" or "g+ g+ g- g-". */
void cut_page_add(CutPage *page, const Description *description, const char *legs, const DescriptionSummary *summary);
/* Writes the whole page, and frees it. It replaces only a page of its own. */
bool cut_page_write(CutPage *page, const char *path, Error *error);

/* "boxes", "triangles", ... */
const char *integral_plural(int line_count);
/* Appends "mt" for the flavour of a massive line, or "0". */
void add_line_mass(const Description *description, int flavour, Text *out);

#endif
