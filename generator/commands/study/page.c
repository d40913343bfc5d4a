#include "commands/study/page.h"

#include "commands/study/depths.h"
#include "commands/study/plots.h"
#include "commands/study/report.h"
#include "support/html.h"
#include "support/version.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char STYLE[] =
    "body{font:15px/1.5 system-ui,sans-serif;color:#24292f;background:white;max-width:1020px;margin:2em auto;padding:0 "
    "1em}\n"
    "h1{font-size:1.7em;margin-bottom:.2em} h2{margin:2em 0 .3em;padding-top:.8em;border-top:1px solid #d0d7de}\n"
    "h3{font-size:1.05em;margin:1.8em 0 .4em} p{margin:.5em 0} a{color:#1f63b5} nav "
    "a{margin-right:1em;white-space:nowrap}\n"
    "code{background:#f3f5f7;padding:.1em .3em;border-radius:4px;overflow-wrap:anywhere} .note{color:#57606a}\n"
    ".wide{overflow-x:auto} svg{display:block;width:100%;min-width:680px;height:auto;margin:1em 0}\n"
    ".tiles{display:grid;grid-template-columns:repeat(auto-fit,minmax(120px,1fr));gap:10px;margin:1.2em 0}\n"
    ".tiles div{background:#f3f5f7;border-radius:6px;padding:.6em .8em;font-size:13px;color:#57606a}\n"
    ".tiles b{display:block;font-size:21px;color:#24292f} .tiles .bad{background:#ffebe9} .tiles .bad "
    "b{color:#a40e26}\n"
    "table{border-collapse:collapse;width:100%;font-size:14px;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.2em .6em;text-align:right;white-space:nowrap;border-bottom:1px solid #e6e8eb}\n"
    "th{color:#57606a;font-weight:600} th[colspan]{text-align:center} summary{cursor:pointer;margin:.6em 0}\n";

Text *add_study_file(const Sample *sample, const char *suffix, Sources *files) {
    Text path = {0};
    text_printf(&path, "%s-%s", sample->name, suffix);
    Text *file = sources_add(files, text_string(&path), ROLE_OTHER);
    text_free(&path);
    return file;
}

void page_begin(const Sample *samples, int count, Text *page) {
    text_printf(
        page,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>Accuracy study</title>\n<style>\n%s</style>\n<h1>Accuracy study</h1>\n"
        "<p class=\"note\">Each random event is evaluated in double precision alone (<i>before rescue</i>), as the "
        "library would return it (<i>after rescue</i>), and for the true error in a higher precision or, if "
        "it was rescued, as a rotated copy that rounds differently. "
        "An error is relative to the larger of the term itself and the tree; for a process, of the term and 1. "
        "A histogram's end bins hold all that lies beyond them.</p>\n",
        STYLE);
    if (count < 2) return;
    text_add(page, "<nav>\n");
    for (int i = 0; i < count; i++) text_printf(page, "<a href=\"#%s\">%s</a>\n", samples[i].name, samples[i].name);
    text_add(page, "</nav>\n");
}

void page_end(Text *page) {
    text_add(page, "<p class=\"note\">Made by cutler " CUTLER_VERSION
                   ". The numbers are in <a href=\"study.json\">study.json</a>.</p>\n</html>\n");
}

static void add_conditions(const Sample *sample, const Tally *tally, Text *page) {
    const Rambo *rambo = &sample->rambo;
    char *lua = description_as_lua(sample->subject->description);
    text_add(page, "<p><code>");
    html_add_escaped(page, lua);
    free(lua);
    text_printf(page, "</code></p>\n<p>%lld RAMBO events with seed %lld at √s = %g GeV and μ = %g GeV, ", tally->events,
                (long long)rambo->seed, rambo->energy, session_mu(sample->session));
    if (rambo->cuts.min_et == 0 && isinf(rambo->cuts.max_eta) && rambo->cuts.min_delta_r == 0)
        text_add(page, "without cuts.");
    else
        text_printf(page, "with E<sub>T</sub> &gt; %g √s, |η| &lt; %g and ΔR &gt; %g for massless legs.",
                    rambo->cuts.min_et, rambo->cuts.max_eta, rambo->cuts.min_delta_r);
    for (int i = 0; i < sample->region.resonances.count; i++) {
        const Resonance *resonance = &sample->region.resonances.items[i];
        text_add(page, " Legs ");
        for (unsigned legs = resonance->legs; legs; legs &= legs - 1)
            text_printf(page, legs & (legs - 1) ? "%d+" : "%d", __builtin_ctz(legs) + 1);
        text_printf(page, " resonate at %g GeV with a width of %g GeV.", resonance->mass, resonance->width);
    }
    if (sample->region.corner != NO_CORNER)
        text_printf(page, " Each is then moved into the corner <i>%s</i>, to a depth %s between %g and %g.",
                    CORNER_NAMES[sample->region.corner], DEPTH_MEANINGS[sample->region.corner], sample->region.deepest,
                    SHALLOWEST);
    if (sample->subject->entry_count > 1)
        text_printf(page, " They take the %d subprocesses in turn.", sample->subject->entry_count);
    if (sample->subject->description->process.loop_induced)
        text_add(page, " The process is loop-induced, so its squared loop stands for the finite part.");
    text_printf(page, " The accuracy target is %g.", tally->target);
    const Words *settings = &sample->session->options->settings;
    for (int i = 0; i < settings->count; i++) {
        text_add(page, " <code>--set ");
        html_add_escaped(page, settings->items[i]);
        text_add(page, "</code>");
    }
    text_add(page, "</p>\n");
}

static void add_count_tile(Text *page, long long count, const char *label) {
    text_printf(page, "<div%s><b>%lld</b>%s</div>\n", count ? " class=\"bad\"" : "", count, label);
}

static void add_tiles(const Tally *tally, Text *page) {
    const Histogram *finite = &tally->errors[AFTER_RESCUE][TERM_FINITE];
    const double events = (double)tally->events, us = 1e6 * tally->seconds / events;
    text_printf(page,
                "<div class=\"tiles\">\n<div><b>%.1e</b>median error</div>\n<div%s><b>%.1e</b>worst error</div>\n"
                "<div><b>%.3g%%</b>rescued</div>\n<div><b>%.4g %s</b>CPU time per point</div>\n",
                histogram_quantile(finite, 0.5), finite->largest > tally->target ? " class=\"bad\"" : "",
                histogram_quantile(finite, 1), 100 * (double)tally->statuses[CUTLER_RESCUED] / events,
                us < 1e3 ? us : us / 1e3, us < 1e3 ? "µs" : "ms");
    add_count_tile(page, tally->statuses[CUTLER_UNSTABLE], "unstable");
    add_count_tile(page, tally->misses, "trusted, yet off target");
    if (tally->misses) add_count_tile(page, tally->bad_misses, "trusted, yet ten times off");
    if (tally->statuses[CUTLER_INVALID]) add_count_tile(page, tally->statuses[CUTLER_INVALID], "invalid");
    if (tally->unchecked) add_count_tile(page, tally->unchecked, "with no true value");
    text_add(page, "</div>\n");
}

static void add_cell(Text *page, double value) {
    if (isnan(value))
        text_add(page, "<td>–");
    else
        text_printf(page, value == 0 ? "<td>%g" : "<td>%.1e", value);
}

static void add_quantiles(const Tally *tally, Text *page) {
    static const char *const labels[TERM_COUNT + 1] = {"1/ε² pole", "1/ε pole", "finite part",
                                                       "true error over estimate"};
    static const double shares[] = {0.5, 0.99, 1};
    text_add(page,
             "<div class=\"wide\"><table>\n<tr><th><th colspan=\"3\">before rescue<th colspan=\"3\">after rescue\n"
             "<tr><th><th>median<th>99%<th>worst<th>median<th>99%<th>worst\n");
    for (int row = 0; row < COUNT_OF(labels); row++) {
        text_printf(page, "<tr><th>%s", labels[row]);
        for (int stage = 0; stage < STAGE_COUNT; stage++) {
            const Histogram *histogram = row < TERM_COUNT ? &tally->errors[stage][row] : &tally->ratios[stage];
            for (int i = 0; i < COUNT_OF(shares); i++) add_cell(page, histogram_quantile(histogram, shares[i]));
        }
        text_add(page, "\n");
    }
    text_add(page, "</table></div>\n");
}

static void add_ranking(const Sample *sample, const Tally *tally, int ranking, Text *page) {
    const bool has_many = sample->subject->entry_count > 1;
    text_printf(page,
                "<details%s><summary>%s</summary><div class=\"wide\"><table>\n<tr><th>point<th>event%s<th>status"
                "<th>error before<th>estimate<th>error after<th>estimate<th>smallest Gram\n",
                ranking == WORST_AFTER ? " open" : "", RANKING_TITLES[ranking], has_many ? "<th>subprocess" : "");
    for (int place = 0; place < tally->worst_count; place++) {
        const RankedEvent *ranked = &tally->worst[ranking][place];
        text_printf(page, "<tr><td>%d<td>%lld<td>", ranking * tally->worst_count + place + 1, ranked->event + 1);
        if (has_many)
            html_add_escaped(page, sample->session->library.entry(sample_entry(sample, ranked->event))->reaction);
        text_printf(page, "%s%s", has_many ? "<td>" : "", status_name(ranked->record.status));
        for (int stage = 0; stage < STAGE_COUNT; stage++) {
            add_cell(page, ranked->record.error[stage][TERM_FINITE]);
            add_cell(page, ranked->record.estimate[stage]);
        }
        add_cell(page, event_gram(sample, ranked->event));
        text_add(page, "\n");
    }
    text_add(page, "</table></div></details>\n");
}

/* Names hold only letters, digits, underscores and hyphens, and need no escaping. */
void page_add(const Sample *sample, const Tally *tally, Text *page, Sources *files) {
    const char *name = sample->name;
    char *legs = description_legs(sample->subject->description);
    Text title = {0};
    html_add_escaped(&title, legs);
    free(legs);
    text_printf(page, "<h2 id=\"%s\">%s: %s</h2>\n", name, name, text_string(&title));
    text_printf(&title, ", %lld events", tally->events);
    Text *errors = add_study_file(sample, "errors.svg", files),
         *estimates = add_study_file(sample, "estimates.svg", files);
    plot_errors(tally, text_string(&title), errors);
    plot_estimates(tally, text_string(&title), estimates);

    add_conditions(sample, tally, page);
    add_tiles(tally, page);
    if (sample->region.corner != NO_CORNER) {
        Text *depths = add_study_file(sample, "depths.svg", files);
        text_printf(&title, ", %s", CORNER_NAMES[sample->region.corner]);
        plot_depths(tally, text_string(&title), DEPTH_MEANINGS[sample->region.corner], sample->region.deepest, depths);
        text_printf(page, "<h3>Error against depth</h3>\n<div class=\"wide\">\n%s</div>\n", text_string(depths));
        depths_as_table(tally, page);
    }
    text_free(&title);
    text_printf(page, "<h3>Errors</h3>\n<div class=\"wide\">\n%s</div>\n", text_string(errors));
    add_quantiles(tally, page);
    text_printf(page, "<h3>How good the estimate is</h3>\n<div class=\"wide\">\n%s</div>\n", text_string(estimates));
    text_printf(
        page,
        "<h3>The worst points</h3>\n<p class=\"note\">Errors are the finite part's, and Gram determinants are in "
        "units of s. <code>cutler eval</code> reads these points from <a href=\"%s-worst.txt\">%s-worst.txt</a>; "
        "<a href=\"%s-events.csv\">%s-events.csv</a> lists the events.</p>\n",
        name, name, name, name);
    for (int ranking = 0; ranking < RANKING_COUNT; ranking++) add_ranking(sample, tally, ranking, page);
}
