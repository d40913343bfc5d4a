/* A cross section's results as text: for people, as JSON, and its histograms as YODA and CSV. */
#ifndef COMMANDS_INTEGRATE_REPORT_H
#define COMMANDS_INTEGRATE_REPORT_H

#include "commands/session.h"
#include "integrate/results.h"

typedef struct {
    const Description *description;
    const Session *session;
    const Results *results;
    long long seed;
    bool is_finished;
} Report;

int report_orders(const Report *report);
const char *report_unit(const Report *report);
const char *order_name(Order order);
/* With p~ where that is a beam. The caller frees it. */
char *report_reaction(const Report *report);
/* "1907.7 +- 1.8": two digits of the error, and the value to match. */
void add_measurement(Text *text, double value, double error, const char *sign);
/* The first of a histogram's bins. */
const Estimate *report_bins(const Report *report, int histogram);

void report_table(const Report *report, Text *text);
/* One line. */
void report_json(const Report *report, Text *json);
void report_yoda(const Report *report, Text *text);
void report_csv(const Report *report, int histogram, Text *text);

#endif
