#include "commands/integrate/page.h"

#include "commands/integrate/plot.h"
#include "support/html.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>Cross sections</title>\n<style>\n"
    "body{font:15px/1.5 system-ui,sans-serif;color:#24292f;background:white;max-width:1060px;margin:2em auto;padding:0 "
    "1em}\n"
    "h1{font-size:1.7em;margin-bottom:.2em} h2{margin:1.6em 0 .3em;padding-top:.8em;border-top:1px solid #d0d7de}\n"
    "code{background:#f3f5f7;padding:.1em .3em;border-radius:4px;overflow-wrap:anywhere} .note{color:#57606a}\n"
    ".totals{display:flex;flex-wrap:wrap;gap:10px;margin:1em 0} .totals b{display:block;font-size:21px;color:#24292f}\n"
    ".totals div{flex:1 1 200px;background:#f3f5f7;border-radius:6px;padding:.6em .9em;font-size:13px;color:#57606a}\n"
    ".plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(420px,100%),1fr));gap:1em 2em}\n"
    "figure{margin:0} figcaption{font-weight:600;margin:.6em 0 0} svg{display:block;width:100%;height:auto}\n"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums} summary{cursor:pointer;margin:.6em 0}\n"
    "th,td{padding:.15em .8em;text-align:right;border-bottom:1px solid #e6e8eb} .warning{color:#a40e26}\n"
    "</style>\n<h1>Cross sections</h1>\n<p class=\"note\">Errors and bars are the integration's, at one standard "
    "deviation. "
    "Bands span the seven-point variation of the renormalisation and factorisation scales.</p>\n";

static void add_code(Text *html, const char *before, const char *code) {
    text_printf(html, "%s<code>", before);
    html_add_escaped(html, code);
    text_add(html, "</code>");
}

static void add_setup(const Report *report, Text *html) {
    static const char *const algorithms[] = {"", "Anti-k<sub>t</sub>", "k<sub>t</sub>", "Cambridge/Aachen"};
    const CrossSection *cross_section = report->description->cross_section;
    const JetDefinition *jets = &cross_section->jets;
    const Isolation *cone = &cross_section->isolation;
    char *reaction = report_reaction(report);
    add_code(html, "<p>", reaction);
    free(reaction);
    if (!report->results->is_decay) text_printf(html, " at %g GeV", cross_section->energy);
    if (cross_section->pdf) text_printf(html, ", with member %d of %s", cross_section->pdf_member, cross_section->pdf);
    add_code(html, ". &mu;<sub>R</sub> = ", cross_section->mur);
    if (cross_section->pdf) add_code(html, ", &mu;<sub>F</sub> = ", cross_section->muf);
    if (jets->algorithm == JETS_DURHAM)
        text_printf(html, ". Durham jets with y<sub>cut</sub> = %g", jets->ycut);
    else if (jets->algorithm != JETS_NONE)
        text_printf(html, ". %s jets with R = %g", algorithms[jets->algorithm], jets->radius);
    if (jets->min_pt > 0) text_printf(html, ", p<sub>T</sub> &gt; %g GeV", jets->min_pt);
    if (isfinite(jets->max_rapidity)) text_printf(html, ", |y| &lt; %g", jets->max_rapidity);
    if (isfinite(jets->max_eta)) text_printf(html, ", |&eta;| &lt; %g", jets->max_eta);
    if (cone->radius > 0)
        text_printf(html, ". Smooth isolation with R = %g, &epsilon; = %g, n = %g", cone->radius, cone->epsilon,
                    cone->n);
    for (int i = 0; i < cross_section->cuts.count; i++)
        add_code(html, i ? ", " : ". Cuts: ", cross_section->cuts.items[i]);
    text_add(html, ".</p>\n");
    if (!report->is_finished) text_add(html, "<p class=\"warning\">This run has not yet reached its precision.</p>\n");
}

static void add_totals(const Report *report, Text *html) {
    const Estimate *total = &report->results->total;
    text_add(html, "<div class=\"totals\">");
    for (int order = 0; order < report_orders(report); order++) {
        const double value = total->value[order][0], percent = value != 0 ? 100 / fabs(value) : 0;
        double low = 0, high = 0;
        scale_envelope(total, (Order)order, &low, &high);
        text_printf(html, "<div>%s<b>", order_name((Order)order));
        add_measurement(html, value, total->error[order], "&plusmn;");
        text_printf(html, " %s</b>scales +%.1f%% &minus;%.1f%%", report_unit(report), (high - value) * percent,
                    (value - low) * percent);
        if (report->results->member_count)
            text_printf(html, ", PDF +%.1f%% &minus;%.1f%%", total->pdf_up[order] * percent,
                        total->pdf_down[order] * percent);
        text_add(html, "</div>");
    }
    if (report->results->has_nlo && total->value[LO][0] != 0)
        text_printf(html, "<div>NLO over LO<b>%.3f</b></div>", total->value[NLO][0] / total->value[LO][0]);
    text_add(html, "</div>\n<details><summary>Each choice of scales</summary><table><tr><th>&mu;<sub>R</sub> "
                   "&times;<th>&mu;<sub>F</sub> &times;");
    for (int order = 0; order < report_orders(report); order++)
        text_printf(html, "<th>%s, %s", order_name((Order)order), report_unit(report));
    for (int v = 0; v < SCALE_COUNT; v++) {
        text_printf(html, "\n<tr><td>%g<td>%g", scale_factors[v][0], scale_factors[v][1]);
        for (int order = 0; order < report_orders(report); order++)
            text_printf(html, "<td>%#.5g", total->value[order][v]);
    }
    text_add(html, "</table></details>\n");
}

static void add_section(const Report *report, Text *html) {
    const CrossSection *cross_section = report->description->cross_section;
    const Results *results = report->results;
    text_printf(html, "<section id=\"%s\"><h2>%s</h2>\n", report->description->name, report->description->name);
    add_setup(report, html);
    add_totals(report, html);
    text_add(html, "<div class=\"plots\">\n");
    for (int h = 0; h < cross_section->histograms.count; h++) {
        text_printf(html, "<figure><figcaption>%s</figcaption>", cross_section->histograms.items[h].name);
        plot_histogram(report, h, html);
        text_add(html, "</figure>\n");
    }
    text_printf(html,
                "</div>\n<p class=\"%s\">%lld points with seed %lld, of which %lld were left out. %lld amplitudes, of "
                "which %lld "
                "were rescued and %lld stayed unstable.</p>\n</section>\n",
                results->invalid || results->unstable ? "warning" : "note", results->points, report->seed,
                results->invalid, results->amplitudes, results->rescued, results->unstable);
}

void page_update(const Report *report, Text *page) {
    static const char closing[] = "</section>\n";
    if (page->length == 0) text_add(page, HEAD);
    char *opening = format_string("<section id=\"%s\">", report->description->name);
    const char *start = strstr(page->bytes, opening), *end = start ? strstr(start, closing) : NULL;
    Text updated = {0};
    text_append(&updated, page->bytes, end ? (size_t)(start - page->bytes) : page->length);
    add_section(report, &updated);
    if (end) text_add(&updated, end + strlen(closing));
    free(opening);
    text_free(page);
    *page = updated;
}
