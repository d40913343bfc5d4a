/* cutler integrals: scalar integrals from lines of text. Compiled in quad-double, so that every printed digit holds. */
#undef CUTLER_PRECISION
#define CUTLER_PRECISION 4

#include "integrals/integrals.h"

#include "commands/commands.h"
#include "commands/options.h"
#include "support/lines.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MAX_NUMBERS = 15, RESULT_NUMBERS = 6 };

/* Products of several scales must stay within the range of a double, with room for all their parts. */
#define WIDEST_RATIO 1e30

typedef struct {
    const char *name, *columns;
    int lines, invariants;
} Kind;

static const Kind kinds[] = {
    {"A0", "mu2, then Re and Im of the squared mass", 1, 0},
    {"B0", "mu2, p^2, then Re and Im of 2 squared masses", 2, 1},
    {"C0", "mu2, p1^2 p2^2 p3^2, then Re and Im of 3 squared masses", 3, 3},
    {"D0", "mu2, p1^2 p2^2 p3^2 p4^2 s12 s23, then Re and Im of 4 squared masses", 4, 6},
};

typedef struct {
    const Kind *kind;
    double numbers[MAX_NUMBERS]; /* the columns after the kind */
    int unit;                    /* the numbers are in units of 2^unit */
} Request;

static int number_count(const Kind *kind) { return 1 + kind->invariants + 2 * kind->lines; }

static bool read_number(char *word, double *value, Error *error) {
    char *const fortran_exponent = strpbrk(word, "xX") ? NULL : strpbrk(word, "dD");
    const char letter = *(fortran_exponent ? fortran_exponent : word);
    if (fortran_exponent) *fortran_exponent = 'e';
    const bool read = parse_real(word, value);
    if (fortran_exponent) *fortran_exponent = letter;
    return read || FAIL(error, "\"%.40s\" is not a finite number", word);
}

/* Leaves request->kind null for a line without an integral. */
static bool read_request(char *line, Request *request, Error *error) {
    static const char blanks[] = " \t";
    char *rest = NULL;
    line[strcspn(line, "#")] = '\0';
    const char *const name = strtok_r(line, blanks, &rest);
    if (!name) return true;
    for (int i = 0; i < COUNT_OF(kinds); i++)
        if (strcmp(name, kinds[i].name) == 0) request->kind = &kinds[i];
    if (!request->kind) return FAIL(error, "unknown integral \"%.40s\"; the kinds are A0, B0, C0 and D0", name);

    const int expected = number_count(request->kind);
    int count = 0;
    for (char *word; (word = strtok_r(NULL, blanks, &rest)); count++)
        if (count < expected && !read_number(word, &request->numbers[count], error)) return false;
    return count == expected ||
           FAIL(error, "%s takes %d numbers (%s), not %d", name, expected, request->kind->columns, count);
}

static bool check_request(const Request *request, Error *error) {
    if (request->numbers[0] <= 0) return FAIL(error, "mu2 must be positive, not %g", request->numbers[0]);
    const double *mass2 = request->numbers + 1 + request->kind->invariants;
    for (int i = 1; i <= request->kind->lines; i++, mass2 += 2) {
        if (mass2[0] < 0) return FAIL(error, "squared mass %d has the negative real part %g", i, mass2[0]);
        if (mass2[1] > 0)
            return FAIL(error, "squared mass %d has the positive imaginary part %g; a width gives m^2 - i m Gamma", i,
                        mass2[1]);
    }
    return true;
}

/* A power of two as the unit keeps exact zeros and equalities exact. */
static bool rescale(Request *request, Error *error) {
    const int count = number_count(request->kind);
    double least = request->numbers[0], most = least;
    for (int i = 1; i < count; i++) {
        const double size = fabs(request->numbers[i]);
        if (size > 0) least = fmin(least, size);
        most = fmax(most, size);
    }
    if (most / least > WIDEST_RATIO)
        return FAIL(error, "the scales %g and %g are more than a factor %g apart; write 0 for what vanishes", least,
                    most, WIDEST_RATIO);
    request->unit = (ilogb(least) + ilogb(most)) / 2;
    for (int i = 0; i < count; i++) request->numbers[i] = ldexp(request->numbers[i], -request->unit);
    return true;
}

/* The massless formulas need both s12 and s23. A box is symmetric in its three pairs of opposite invariants. */
static void choose_channels(real invariants[6]) {
    for (int leg = 0; leg < 2 && (r_is_zero(invariants[4]) || r_is_zero(invariants[5])); leg++) {
        for (int k = 0; k < 2; k++) {
            const real channel = invariants[4 + k];
            const int partner = leg == 0 ? 2 * k : 3 - 2 * k;
            invariants[4 + k] = invariants[partner];
            invariants[partner] = channel;
        }
    }
}

static Laurent evaluate(const Request *request) {
    const int lines = request->kind->lines;
    const real mu2 = r_from(request->numbers[0]);
    const double *next = request->numbers + 1;
    real invariants[6] = {r_zero()};
    cplx masses2[4];
    bool massive = false;
    for (int i = 0; i < request->kind->invariants; i++) invariants[i] = r_from(*next++);
    for (int i = 0; i < lines; i++, next += 2) {
        masses2[i] = c_from(next[0], next[1]);
        massive = massive || !c_is_zero(masses2[i]);
    }
    if (massive) {
        Laurent result;
        massive_integral(lines, invariants, masses2, &mu2, 0, &result);
        return result;
    }
    if (lines == 4) choose_channels(invariants);
    vreal lanes[6];
    unsigned massive_legs = 0;
    for (int i = 0; i < 6; i++) lanes[i] = v_spread(invariants[i]);
    for (int i = 0; i < lines; i++) massive_legs |= r_is_zero(invariants[i]) ? 0 : 1U << i;
    const vreal lane_mu2 = v_spread(mu2);
    LaneLaurent result;
    massless_integral(lines, massive_legs, lanes, &lane_mu2, &result);
    return (Laurent){vc_lane(result.eps2, 0), vc_lane(result.eps1, 0), vc_lane(result.finite, 0)};
}

/* What is left of a real or imaginary part that cancels is noise, and is printed as 0. */
static bool print_result(const Request *request, Laurent result, Error *error) {
    const cplx terms[3] = {result.eps2, result.eps1, result.finite};
    double values[RESULT_NUMBERS];
    for (int i = 0; i < RESULT_NUMBERS; i++) {
        const double value = r_double(i % 2 ? terms[i / 2].im : terms[i / 2].re);
        if (!isfinite(value)) return FAIL(error, "this %s is singular", request->kind->name);
        const bool noise = fabs(value) <= 1e-50 * r_double(c_size(terms[i / 2]));
        values[i] = noise ? 0 : ldexp(value, request->unit * (2 - request->kind->lines));
        if (!noise && !isnormal(values[i])) return FAIL(error, "the result is beyond the range of a double");
    }
    for (int i = 0; i < RESULT_NUMBERS; i++) printf("%.17g%c", values[i], i + 1 < RESULT_NUMBERS ? ' ' : '\n');
    return true;
}

static bool answer(char *line, Error *error) {
    Request request = {0};
    if (!read_request(line, &request, error)) return false;
    if (!request.kind) return true;
    return check_request(&request, error) && rescale(&request, error) &&
           print_result(&request, evaluate(&request), error);
}

/* A bad line still gets a line of output, so that the others keep their places. */
static int answer_all(LineReader *reader) {
    int status = EXIT_DONE;
    Error error, cause;
    char *line = NULL;
    LineStatus read;
    while ((read = line_reader_next(reader, &line, &error)) == LINE_READ) {
        if (answer(line, &cause)) continue;
        puts("nan nan nan nan nan nan");
        error_set(&error, "%s:%lld: %s", line_reader_name(reader), line_reader_number(reader), cause.message);
        status = report_error(&error);
    }
    return read == LINES_FAILED ? report_error(&error) : status;
}

int command_integrals(int argc, char **argv) {
    const char *path = "-";
    const Option options[] = {{"FILE", .help = "one integral a line (default: standard input)", .text = &path}};
    const Usage usage = {"integrals",
                         "Evaluates scalar one-loop integrals. Each line is one of\n"
                         "  A0 mu2 M1\n"
                         "  B0 mu2 p^2 M1 M2\n"
                         "  C0 mu2 p1^2 p2^2 p3^2 M1 M2 M3\n"
                         "  D0 mu2 p1^2 p2^2 p3^2 p4^2 s12 s23 M1 M2 M3 M4\n"
                         "where each M is a squared mass as two numbers, Re and Im. Leg i lies between lines i and\n"
                         "i+1. The answer is Re and Im of the coefficients of 1/eps^2, 1/eps and 1.\n",
                         "  echo 'B0 1 15625  30276 0  30276 0' | cutler integrals\n", options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    Error error;
    LineReader *const reader = line_reader_open(path, &error);
    if (!reader) return report_error(&error);
    status = answer_all(reader);
    line_reader_close(reader);
    return status;
}
