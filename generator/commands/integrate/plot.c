#include "commands/integrate/plot.h"

#include "support/html.h"

#include <math.h>

enum { WIDTH = 500, HEIGHT = 440, LEFT = 66, RIGHT = 484, TOP = 12, SPLIT = 282, RATIO_TOP = 292, BOTTOM = 394 };

static const char *colour_of(int order) { return order == LO ? "#1f63b5" : "#d1440b"; }

typedef struct {
    double low, high; /* of the values, or of their logarithms */
    bool is_logarithmic;
    double start, end; /* in pixels */
} Axis;

typedef struct {
    const Estimate *bins;
    const double *edges;
    int count, orders;
    bool is_ratio;
    Axis x, y;
    Text *svg;
} Panel;

static double pixel(const Axis *axis, double value) {
    const double place = axis->is_logarithmic ? log10(fmax(value, 1e-300)) : value;
    return axis->start + (axis->end - axis->start) * fmin(1, fmax(0, (place - axis->low) / (axis->high - axis->low)));
}

/* What a bin's values are divided by; 0 if it has no ratio. */
static double divisor_of(const Panel *panel, int bin) {
    return panel->is_ratio ? fmax(0, panel->bins[bin].value[LO][0]) : panel->edges[bin + 1] - panel->edges[bin];
}

static void choose_range(Panel *panel) {
    double least = INFINITY, most = -INFINITY, least_positive = INFINITY;
    for (int i = 0; i < panel->count; i++) {
        for (int order = 0; order < panel->orders && divisor_of(panel, i) > 0; order++) {
            double low = 0, high = 0;
            const double value = panel->bins[i].value[order][0] / divisor_of(panel, i);
            scale_envelope(&panel->bins[i], (Order)order, &low, &high);
            least = fmin(least, low / divisor_of(panel, i));
            most = fmax(most, high / divisor_of(panel, i));
            if (value > 0) least_positive = fmin(least_positive, value);
        }
    }
    Axis *y = &panel->y;
    y->is_logarithmic = !panel->is_ratio && most > 30 * least_positive && least > -0.02 * most;
    if (y->is_logarithmic) {
        y->high = log10(most) + 0.35;
        y->low = fmax(log10(least_positive) - 0.3, y->high - 9);
    } else if (panel->is_ratio) {
        y->low = fmax(-1, fmin(least, 0.95)) - 0.08;
        y->high = fmin(5, fmax(most, 1.05)) + 0.08;
    } else {
        y->low = 1.1 * fmin(0, least);
        y->high = most > 0 ? 1.25 * most : fmax(-y->low, 1e-30) / 4;
    }
}

static void add_tick(const Panel *panel, const Axis *axis, double value) {
    const double at = pixel(axis, value);
    if (axis == &panel->y) {
        text_printf(panel->svg,
                    "<path d=\"M%d %.1fH%d\" stroke=\"#e6e8eb\"/><text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">", LEFT,
                    at, RIGHT, LEFT - 6, at + 4);
    } else {
        text_printf(panel->svg, "<path d=\"M%.1f %.0fv-5\" stroke=\"#57606a\"/>", at, panel->y.start);
        if (!panel->is_ratio) return;
        text_printf(panel->svg, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">", at, BOTTOM + 17);
    }
    text_printf(panel->svg, "%g</text>\n", value);
}

static void add_ticks(const Panel *panel, const Axis *axis, int most) {
    const double least_step = (axis->high - axis->low) / most, decade = pow(10, floor(log10(least_step)));
    const double step = axis->is_logarithmic ? ceil(least_step)
                                             : decade * (least_step <= 2 * decade   ? 2
                                                         : least_step <= 5 * decade ? 5
                                                                                    : 10);
    const double first = ceil(axis->low / step - 1e-9);
    for (int i = 0; i <= most && (first + i) * step <= axis->high + 1e-9 * step; i++)
        add_tick(panel, axis, axis->is_logarithmic ? pow(10, (first + i) * step) : (first + i) * step);
}

static void add_order(const Panel *panel, Order order) {
    Text bands = {0}, line = {0}, bars = {0};
    bool is_joined = false;
    for (int i = 0; i < panel->count; i++) {
        const Estimate *bin = &panel->bins[i];
        const double divisor = divisor_of(panel, i), value = bin->value[order][0];
        const double left = pixel(&panel->x, panel->edges[i]), right = pixel(&panel->x, panel->edges[i + 1]);
        double low = 0, high = 0;
        scale_envelope(bin, order, &low, &high);
        if (divisor > 0) {
            text_printf(&bands, "M%.1f %.1fH%.1fV%.1fH%.1fz", left, pixel(&panel->y, low / divisor), right,
                        pixel(&panel->y, high / divisor), left);
            text_printf(&line, "%c%.1f %.1fH%.1f", is_joined ? 'L' : 'M', left, pixel(&panel->y, value / divisor),
                        right);
            text_printf(&bars, "M%.1f %.1fV%.1f", (left + right) / 2,
                        pixel(&panel->y, (value - bin->error[order]) / divisor),
                        pixel(&panel->y, (value + bin->error[order]) / divisor));
        }
        is_joined = divisor > 0;
    }
    text_printf(panel->svg,
                "<path d=\"%s\" fill=\"%s\" opacity=\".2\"/>\n<g fill=\"none\" stroke=\"%s\"><path d=\"%s\" "
                "stroke-width=\"1.6\"%s/>"
                "<path d=\"%s\"/></g>\n",
                text_string(&bands), colour_of((int)order), colour_of((int)order), text_string(&line),
                order == LO ? " stroke-dasharray=\"5 2\"" : "", text_string(&bars));
    text_free(&bands);
    text_free(&line);
    text_free(&bars);
}

static void add_panel(Panel *panel, bool is_ratio) {
    panel->is_ratio = is_ratio;
    panel->y = (Axis){.start = is_ratio ? BOTTOM : SPLIT, .end = is_ratio ? RATIO_TOP : TOP};
    choose_range(panel);
    add_ticks(panel, &panel->y, is_ratio ? 4 : 7);
    add_ticks(panel, &panel->x, 8);
    for (int order = 0; order < panel->orders; order++) add_order(panel, (Order)order);
    text_printf(panel->svg, "<path d=\"M%d %.0fH%dV%.0fH%dz\" fill=\"none\" stroke=\"#57606a\"/>\n", LEFT,
                panel->y.start, RIGHT, panel->y.end, LEFT);
}

void plot_histogram(const Report *report, int histogram, Text *svg) {
    const HistogramDefinition *definition = &report->description->cross_section->histograms.items[histogram];
    const double *edges = definition->edges.items;
    const int count = definition->edges.count - 1;
    const bool is_logarithmic =
        edges[0] > 0 && edges[count] >= 50 * edges[0] && edges[count] - edges[count - 1] > 5 * (edges[1] - edges[0]);
    const Axis x = {is_logarithmic ? log10(edges[0]) : edges[0], is_logarithmic ? log10(edges[count]) : edges[count],
                    is_logarithmic, LEFT, RIGHT};
    const int orders = report->results->has_nlo ? ORDER_COUNT : 1;
    Panel panel = {report_bins(report, histogram), edges, count, orders, .x = x, .svg = svg};
    text_printf(svg,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" font-size=\"12\" fill=\"#24292f\" "
                "role=\"img\">"
                "<title>%s</title>\n",
                WIDTH, HEIGHT, definition->name);
    add_panel(&panel, false);
    add_panel(&panel, true);
    for (int order = 0; order < orders; order++)
        text_printf(
            svg, "<path d=\"M%d %dh24\" stroke=\"%s\" stroke-width=\"2\"%s/><text x=\"%d\" y=\"%d\">%s</text>\n",
            RIGHT - 134 + 62 * order, TOP + 14, colour_of((int)order), order == LO ? " stroke-dasharray=\"5 2\"" : "",
            RIGHT - 106 + 62 * order, TOP + 18, order_name((Order)order));
    text_printf(
        svg,
        "<g text-anchor=\"middle\" font-size=\"13\"><text transform=\"translate(13 %d)rotate(-90)\">%s per unit</text>"
        "<text transform=\"translate(13 %d)rotate(-90)\">ratio to LO</text><text x=\"%d\" y=\"%d\">",
        (TOP + SPLIT) / 2, report_unit(report), (RATIO_TOP + BOTTOM) / 2, (LEFT + RIGHT) / 2, HEIGHT - 8);
    html_add_escaped(svg, definition->value);
    text_add(svg, "</text></g></svg>\n");
}
