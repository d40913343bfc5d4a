#include "commands/study/depths.h"

#include "commands/json.h"

#include <math.h>

void depths_as_text(const Tally *tally, Text *out) {
    text_printf(out, "  %-10s %7s %8s %12s %9s %13s %11s %11s\n", "depth from", "events", "rescued", "quad-double",
                "unstable", "worst before", "worst good", "slowest/ms");
    for (int decade = 0; decade < DEPTH_DECADES; decade++) {
        const DepthRow *row = &tally->depths[decade];
        if (!row->events) continue;
        text_printf(out, "  %-10.0e %7lld %8lld %12lld %9lld %13.1e %11.1e %11.3g\n", pow(10, -decade - 1), row->events,
                    row->rescued, row->in_quad_double, row->unstable, row->worst_before, row->worst_good,
                    1e3 * row->slowest);
    }
}

void depths_as_json(const Tally *tally, Text *out) {
    json_open(out, "depths", '[');
    for (int decade = 0; decade < DEPTH_DECADES; decade++) {
        const DepthRow *row = &tally->depths[decade];
        if (!row->events) continue;
        json_open(out, NULL, '{');
        json_integer(out, "log10_from", -decade - 1);
        json_integer(out, "events", row->events);
        json_integer(out, "rescued", row->rescued);
        json_integer(out, "quad_double", row->in_quad_double);
        json_integer(out, "unstable", row->unstable);
        json_measured(out, "worst_before", row->worst_before);
        json_measured(out, "worst_good", row->worst_good);
        json_measured(out, "slowest_us", 1e6 * row->slowest);
        text_add(out, "}");
    }
    text_add(out, "]");
}

void depths_as_table(const Tally *tally, Text *page) {
    text_add(page, "<div class=\"wide\"><table>\n<tr><th>depth<th>events<th>rescued<th>in quad-double<th>unstable"
                   "<th>worst before rescue<th>worst that is trusted<th>slowest, ms\n");
    for (int decade = 0; decade < DEPTH_DECADES; decade++) {
        const DepthRow *row = &tally->depths[decade];
        if (!row->events) continue;
        text_printf(page, "<tr><th>1e-%d to 1e-%d<td>%lld<td>%lld<td>%lld<td>%lld<td>%.1e<td>%.1e<td>%.3g\n", decade,
                    decade + 1, row->events, row->rescued, row->in_quad_double, row->unstable, row->worst_before,
                    row->worst_good, 1e3 * row->slowest);
    }
    text_add(page, "</table></div>\n");
}
