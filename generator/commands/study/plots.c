#include "commands/study/plots.h"

#include <math.h>
#include <stdlib.h>

enum { WIDTH = 1020, TOP = 74, MARGIN_LEFT = 62, MARGIN_RIGHT = 16, MARGIN_BELOW = 56 };

#define INK "#24292f"
#define GRID "#e6e8eb"
#define BEFORE_COLOUR "#e08a1e"
#define AFTER_COLOUR "#1f63b5"

/* Both axes run over exponents of ten. */
typedef struct {
    double low, high;
    int step;
    const char *label;
} Axis;

typedef struct {
    Text *svg;
    double left, width, height;
    Axis x, y;
} Panel;

static double x_of(const Panel *panel, double x) {
    return panel->left + panel->width * (x - panel->x.low) / (panel->x.high - panel->x.low);
}

static double y_of(const Panel *panel, double y) {
    return TOP + panel->height * (panel->y.high - y) / (panel->y.high - panel->y.low);
}

static double edge_of(int bin) { return LOWEST_DECADE + (double)bin / COARSE_BINS; }

static void add_label(Text *svg, double x, double y, const char *attributes, const char *label) {
    text_printf(svg, "<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n", x, y, attributes, label);
}

static void add_line(const Panel *panel, double x1, double y1, double x2, double y2, const char *attributes) {
    text_printf(panel->svg, "<path d=\"M%.1f %.1fL%.1f %.1f\" %s/>\n", x_of(panel, x1), y_of(panel, y1),
                x_of(panel, x2), y_of(panel, y2), attributes);
}

static void add_power(Text *svg, double x, double y, const char *anchor, int exponent) {
    text_printf(svg, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    if (exponent == 0)
        text_add(svg, "1</text>\n");
    else
        text_printf(svg, "10<tspan dy=\"-6\" font-size=\"10\">%s%d</tspan></text>\n", exponent < 0 ? "−" : "",
                    abs(exponent));
}

static void begin_plot(Text *svg, const char *title, int panel_height) {
    const int height = TOP + panel_height + MARGIN_BELOW;
    text_printf(
        svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%d\" height=\"%d\" role=\"img\" "
        "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"" INK "\">\n<title>%s</title>\n"
        "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
        WIDTH, height, WIDTH, height, title);
    add_label(svg, MARGIN_LEFT, 26, "font-size=\"15\"", title);
    text_printf(svg,
                "<rect x=\"%d\" y=\"15\" width=\"20\" height=\"12\" fill=\"" BEFORE_COLOUR "\" fill-opacity=\".45\"/>\n"
                "<path d=\"M%d 21h20\" stroke=\"" AFTER_COLOUR "\" stroke-width=\"2\"/>\n",
                WIDTH - 272, WIDTH - 128);
    add_label(svg, WIDTH - 246, 26, "", "before rescue");
    add_label(svg, WIDTH - 102, 26, "", "after rescue");
}

/* Draws the grid, the axes and the heading of one of `count` panels in a row. */
static Panel begin_panel(Text *svg, int index, int count, int height, const char *heading, Axis x, Axis y) {
    const double pitch = (double)WIDTH / count;
    const Panel panel = {svg, index * pitch + MARGIN_LEFT, pitch - MARGIN_LEFT - MARGIN_RIGHT, height, x, y};
    for (int tick = (int)ceil(x.low); tick <= x.high; tick++) {
        if (tick % x.step) continue;
        add_line(&panel, tick, y.low, tick, y.high, "stroke=\"" GRID "\"");
        add_power(svg, x_of(&panel, tick), TOP + height + 21, "middle", tick);
    }
    for (int tick = (int)ceil(y.low); tick <= y.high; tick++) {
        if (tick % y.step) continue;
        add_line(&panel, x.low, tick, x.high, tick, "stroke=\"" GRID "\"");
        add_power(svg, panel.left - 6, y_of(&panel, tick) + 5, "end", tick);
    }
    text_printf(svg, "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"none\" stroke=\"#8c959f\"/>\n",
                panel.left, TOP, panel.width, height);
    add_label(svg, panel.left, TOP - 10, "font-weight=\"bold\"", heading);
    add_label(svg, panel.left + panel.width / 2, TOP + height + 43, "text-anchor=\"middle\"", x.label);
    add_label(svg, -TOP - height / 2.0, panel.left - 44, "text-anchor=\"middle\" transform=\"rotate(-90)\"", y.label);
    return panel;
}

/* What lies beyond the axis goes into its first or last bin. */
static void add_histogram(const Panel *panel, const Histogram *histogram, const char *attributes) {
    const int first = (int)(panel->x.low - LOWEST_DECADE) * COARSE_BINS;
    const int last = (int)(panel->x.high - LOWEST_DECADE) * COARSE_BINS - 1;
    text_printf(panel->svg, "<path d=\"M%.1f %.1f", panel->left, y_of(panel, panel->y.low));
    for (int bin = first; bin <= last; bin++) {
        long long count = 0;
        for (int i = bin == first ? 0 : bin; i < (bin == last ? COARSE_COUNT : bin + 1); i++)
            count += histogram_coarse_bin(histogram, i);
        text_printf(panel->svg, "V%.1fH%.1f", y_of(panel, count ? log10((double)count) : panel->y.low),
                    x_of(panel, edge_of(bin + 1)));
    }
    text_printf(panel->svg, "V%.1f\" %s/>\n", y_of(panel, panel->y.low), attributes);
}

static void add_stages(const Panel *panel, const Histogram *before, const Histogram *after) {
    add_histogram(panel, before, "fill=\"" BEFORE_COLOUR "\" fill-opacity=\".45\"");
    add_histogram(panel, after, "fill=\"none\" stroke=\"" AFTER_COLOUR "\" stroke-width=\"1.6\"");
}

static void add_marker(const Panel *panel, double x, const char *label) {
    if (x < panel->x.low || x > panel->x.high) return;
    add_line(panel, x, panel->y.low, x, panel->y.high, "stroke=\"" INK "\" stroke-dasharray=\"4 4\"");
    add_label(panel->svg, x_of(panel, x) + 5, TOP + 16, "font-size=\"12\"", label);
}

static Axis event_axis(const Tally *tally) { return (Axis){-0.4, log10((double)tally->events) + 0.3, 1, "events"}; }

void plot_errors(const Tally *tally, const char *title, Text *svg) {
    enum { HEIGHT = 230 };
    static const char *const headings[TERM_COUNT] = {"1/ε² pole", "1/ε pole", "Finite part"};
    begin_plot(svg, title, HEIGHT);
    for (int term = 0; term < TERM_COUNT; term++) {
        const Panel panel = begin_panel(svg, term, TERM_COUNT, HEIGHT, headings[term],
                                        (Axis){LOWEST_DECADE, 1, 4, "relative error"}, event_axis(tally));
        add_stages(&panel, &tally->errors[BEFORE_RESCUE][term], &tally->errors[AFTER_RESCUE][term]);
        add_marker(&panel, log10(tally->target), "target");
    }
    text_add(svg, "</svg>\n");
}

static void add_scatter(const Panel *panel, const Tally *tally) {
    const double width = x_of(panel, edge_of(1)) - x_of(panel, edge_of(0));
    const double height = y_of(panel, edge_of(0)) - y_of(panel, edge_of(1));
    for (int x = 0; x < COARSE_COUNT; x++)
        for (int y = 0; y < COARSE_COUNT; y++) {
            if (!tally->scatter[x][y]) continue;
            const double depth = log((double)tally->scatter[x][y]) / log(2 + (double)tally->events / 20);
            const double shade = fmin(depth, 1);
            text_printf(panel->svg,
                        "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"#%02x%02x%02x\"/>\n",
                        x_of(panel, edge_of(x)), y_of(panel, edge_of(y + 1)), width, height,
                        (unsigned)(241 - 140 * shade), (unsigned)(186 - 146 * shade), (unsigned)(110 - 106 * shade));
        }
}

void plot_estimates(const Tally *tally, const char *title, Text *svg) {
    enum { HEIGHT = 340, HIGH = LOWEST_DECADE + DECADES };
    begin_plot(svg, title, HEIGHT);
    Panel panel =
        begin_panel(svg, 0, 2, HEIGHT, "Finite part before rescue; darker is more events",
                    (Axis){LOWEST_DECADE, HIGH, 4, "estimated error"}, (Axis){LOWEST_DECADE, HIGH, 4, "true error"});
    const double target = fmax(log10(tally->target), LOWEST_DECADE);
    text_printf(svg, "<path d=\"M%.1f %dH%.1fV%.1fH%.1fz\" fill=\"#cf222e\" fill-opacity=\".07\"/>\n", panel.left, TOP,
                x_of(&panel, target), y_of(&panel, target), panel.left);
    add_label(svg, panel.left + 6, TOP + 16, "font-size=\"12\" fill=\"#a40e26\"", "wrongly trusted");
    text_add(svg, "<g shape-rendering=\"crispEdges\">\n");
    add_scatter(&panel, tally);
    text_add(svg, "</g>\n");
    add_line(&panel, LOWEST_DECADE, LOWEST_DECADE, HIGH, HIGH, "stroke=\"" INK "\"");
    add_marker(&panel, target, "redone →");

    panel = begin_panel(svg, 1, 2, HEIGHT, "True error over estimate", (Axis){-7, HIGH, 2, "ratio"}, event_axis(tally));
    add_stages(&panel, &tally->ratios[BEFORE_RESCUE], &tally->ratios[AFTER_RESCUE]);
    add_marker(&panel, 0, "underestimated →");
    text_add(svg, "</svg>\n");
}

static void add_depth_cells(const Panel *panel, const Tally *tally, Stage stage) {
    const double width = x_of(panel, 1.0 / COARSE_BINS) - x_of(panel, 0);
    const double height = y_of(panel, edge_of(0)) - y_of(panel, edge_of(1));
    text_printf(panel->svg, "<g shape-rendering=\"crispEdges\" fill=\"%s\">\n",
                stage == BEFORE_RESCUE ? BEFORE_COLOUR : AFTER_COLOUR);
    for (int x = 0; x < DEPTH_DECADES * COARSE_BINS; x++)
        for (int y = 0; y < COARSE_COUNT; y++) {
            const double count = (double)tally->by_depth[stage][x][y];
            if (count == 0) continue;
            text_printf(panel->svg, "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" opacity=\"%.2f\"/>\n",
                        x_of(panel, -(x + 1.0) / COARSE_BINS), y_of(panel, edge_of(y + 1)), width, height,
                        fmin(0.4 + 0.6 * log(count) / log(2 + (double)tally->events / 200), 1));
        }
    text_add(panel->svg, "</g>\n");
}

void plot_depths(const Tally *tally, const char *title, const char *meaning, double deepest, Text *svg) {
    enum { HEIGHT = 340 };
    static const char *const headings[STAGE_COUNT] = {"Finite part before rescue; darker is more events",
                                                      "After rescue"};
    const Axis depth = {floor(log10(deepest)), log10(SHALLOWEST), 2, meaning};
    const double target = fmax(log10(tally->target), LOWEST_DECADE);
    begin_plot(svg, title, HEIGHT);
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        const Panel panel = begin_panel(svg, (int)stage, STAGE_COUNT, HEIGHT, headings[stage], depth,
                                        (Axis){LOWEST_DECADE, LOWEST_DECADE + DECADES, 4, "true error"});
        add_depth_cells(&panel, tally, stage);
        add_line(&panel, depth.low, target, depth.high, target, "stroke=\"" INK "\" stroke-dasharray=\"4 4\"");
        add_label(svg, x_of(&panel, depth.high) - 5, y_of(&panel, target) - 5, "font-size=\"12\" text-anchor=\"end\"",
                  "target");
    }
    text_add(svg, "</svg>\n");
}
