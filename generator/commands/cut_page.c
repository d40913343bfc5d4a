#include "commands/cut_page.h"

#include "commands/result_text.h"
#include "support/bits.h"
#include "support/files.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define PAGE_START "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"cutler-cuts\""

enum { COLUMNS = 5, MAX_LINES = 5 };

static const double CELL = 210, MARGIN = 20, LOOP_RADIUS = 34, LEG_LENGTH = 30;

typedef struct {
    double x, y;
} Place;

static Place step(Place from, double angle, double length) {
    return (Place){from.x + length * cos(angle), from.y + length * sin(angle)};
}

const char *integral_plural(int line_count) {
    static const char *const plurals[MAX_LINES] = {"tadpoles", "bubbles", "triangles", "boxes", "pentagons"};
    return plurals[line_count - 1];
}

void add_line_mass(const Description *description, int flavour, Text *out) {
    text_add(out, flavour ? model_file_mass_name(process_model_file(&description->process), flavour) : "0");
}

static void draw_text(Text *out, Place at, const char *attributes, const char *text) {
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" stroke=\"none\" %s>", at.x, at.y + 4, attributes);
    for (const char *c = text; *c; c++) {
        if (strchr("<>&", *c))
            text_printf(out, "&#%d;", *c);
        else
            text_append(out, c, 1);
    }
    text_add(out, "</text>\n");
}

static void draw_line(Text *out, Place from, Place to, const char *attributes) {
    text_printf(out, "<path d=\"M%.1f %.1fL%.1f %.1f\" %s/>\n", from.x, from.y, to.x, to.y, attributes);
}

/* Clockwise, from the lower left; a bubble's corners are left and right. */
static double corner_angle(int corner, int count) {
    return (count == 2 ? M_PI : count == 1 ? M_PI / 2 : M_PI / 2 + M_PI / count) + 2 * M_PI * corner / count;
}

static void draw_legs(Text *out, Place corner, double angle, unsigned legs, const Strings *names) {
    const int count = bit_count(legs);
    const double spread = fmin(0.8, 2.9 / count);
    /* A corner of an ordered amplitude may run past the last leg, as 5 6 1 does. */
    int first = names->count;
    while (first > 0 && legs & 1U && legs >> (first - 1) & 1U) first--;
    for (int i = 0, drawn = 0; i < names->count; i++) {
        const int leg = (first + i) % names->count;
        if (!(legs >> leg & 1U)) continue;
        const double direction = angle + spread * (drawn++ - (count - 1) / 2.0);
        const Place tip = step(corner, direction, LEG_LENGTH);
        draw_line(out, corner, tip, "");
        /* Labels are wider than high. A crowded corner has room for the numbers alone. */
        char *label = count > 5 ? format_string("%d", leg + 1) : format_string("%d %s", leg + 1, names->items[leg]);
        const double half_width = 3.0 * (double)strlen(label);
        draw_text(out, (Place){tip.x + (half_width + 4) * cos(direction), tip.y + 9 * sin(direction)}, "", label);
        free(label);
    }
    text_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\"/>\n", corner.x, corner.y);
}

/* Line i runs from corner i - 1 to corner i. The dashes across it are the cut. */
static void draw_propagator(Text *out, Place centre, const CutSummary *cut, int line, const Description *description) {
    const int count = cut->line_count;
    const double end = corner_angle(line, count), middle = end - M_PI / count;
    const Place from = step(centre, end - 2 * M_PI / count, LOOP_RADIUS), to = step(centre, end, LOOP_RADIUS);
    const char *width = cut->flavour[line] ? "fill=\"none\" stroke-width=\"3.5\"" : "fill=\"none\"";
    if (count == 1)
        text_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\" %s/>\n", centre.x, centre.y, LOOP_RADIUS, width);
    else if (count == 2)
        text_printf(out, "<path d=\"M%.1f %.1fA%g %g 0 0 1 %.1f %.1f\" %s/>\n", from.x, from.y, LOOP_RADIUS,
                    LOOP_RADIUS, to.x, to.y, width);
    else
        draw_line(out, from, to, width);
    const double distance = count <= 2 ? LOOP_RADIUS : LOOP_RADIUS * cos(M_PI / count);
    draw_line(out, step(centre, middle, distance - 8), step(centre, middle, distance + 8),
              "stroke=\"#c03020\" stroke-dasharray=\"3 2\"");
    if (!cut->flavour[line]) return;
    Text mass = {0};
    add_line_mass(description, cut->flavour[line], &mass);
    draw_text(out, step(centre, middle, distance + 20), "font-style=\"italic\"", mass.bytes);
    text_free(&mass);
}

static void draw_cut(Text *out, Place centre, const CutSummary *cut, const Strings *names,
                     const Description *description) {
    text_printf(out, "<g class=\"%s\" stroke=\"black\" stroke-width=\"1.2\"%s>\n", integral_name(cut->line_count),
                cut->removed ? " opacity=\"0.35\"" : "");
    for (int i = 0; i < cut->line_count; i++) {
        const double angle = corner_angle(i, cut->line_count);
        draw_propagator(out, centre, cut, i, description);
        draw_legs(out, step(centre, angle, LOOP_RADIUS), angle, cut->corner[i], names);
    }
    const double size = fmin(10, 1.55 * CELL / (double)(strlen(cut->name) + 1));
    char *style = format_string("font-family=\"monospace\" font-size=\"%.1f\" fill=\"#555\"", size);
    draw_text(out, (Place){centre.x, centre.y + CELL / 2 - 14}, style, cut->name);
    free(style);
    text_add(out, "</g>\n");
}

static void add_heading(CutPage *page, int size, const char *heading) {
    char *style = format_string("text-anchor=\"start\" font-size=\"%d\" font-weight=\"bold\"", size);
    page->height += 1.8 * size;
    draw_text(&page->body, (Place){MARGIN, page->height}, style, heading);
    free(style);
}

static void add_kind(CutPage *page, const Description *description, const DescriptionSummary *summary,
                     const Strings *names, int line_count) {
    int count = 0, removed = 0;
    for (int i = 0; i < summary->cuts.count; i++) {
        count += summary->cuts.items[i].line_count == line_count;
        removed += summary->cuts.items[i].line_count == line_count && summary->cuts.items[i].removed;
    }
    if (count == 0) return;
    Text heading = {0};
    text_printf(&heading, "%d %s", count, count == 1 ? integral_name(line_count) : integral_plural(line_count));
    if (removed) text_printf(&heading, "; helicity removes the %d in grey", removed);
    add_heading(page, 14, heading.bytes);
    text_free(&heading);
    for (int i = 0, drawn = 0; i < summary->cuts.count; i++) {
        if (summary->cuts.items[i].line_count != line_count) continue;
        const int column = drawn++ % COLUMNS;
        if (column == 0) page->height += CELL;
        draw_cut(&page->body, (Place){MARGIN + CELL * (column + 0.5), page->height - CELL / 2}, &summary->cuts.items[i],
                 names, description);
    }
}

void cut_page_add(CutPage *page, const Description *description, const char *legs, const DescriptionSummary *summary) {
    char *heading = format_string("%s: %s", description->name, legs), *particles = copy_string(legs);
    add_heading(page, 18, heading);
    char *arrow = strchr(particles, '>');
    if (arrow) *arrow = ' ';
    Strings names = {0};
    strings_add_words(&names, particles);
    for (int lines = MAX_LINES; lines > 0; lines--) add_kind(page, description, summary, &names, lines);
    strings_free(&names);
    free(particles);
    free(heading);
}

static bool may_replace(const char *path, Error *error) {
    struct stat status;
    if (lstat(path, &status) != 0) return true;
    Text old = {0};
    const bool is_ours = S_ISREG(status.st_mode) && file_read(path, &old, error) &&
                         (old.length == 0 || starts_with(old.bytes, PAGE_START));
    text_free(&old);
    return is_ours || FAIL(error, "%s exists, and is not a page of cuts; remove it or choose another name", path);
}

bool cut_page_write(CutPage *page, const char *path, Error *error) {
    const double width = COLUMNS * CELL + 2 * MARGIN, height = ceil(page->height + MARGIN);
    Text svg = {0};
    text_printf(&svg,
                PAGE_START " width=\"%.0f\" height=\"%.0f\" viewBox=\"0 0 %.0f %.0f\" font-family=\"sans-serif\" "
                           "font-size=\"11\" text-anchor=\"middle\">\n"
                           "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%s</svg>\n",
                width, height, width, height, text_string(&page->body));
    const bool done = may_replace(path, error) && file_write(path, &svg, error);
    text_free(&svg);
    text_free(&page->body);
    return done;
}
