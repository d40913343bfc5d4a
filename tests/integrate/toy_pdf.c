#include "integrate/toy_pdf.h"

#include "support/files.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { X_KNOTS = 90, Q_KNOTS = 8 };

double toy_density(int pdg, double x, double q) {
    const double sea = pow(x, -0.25) * pow(1 - x, 7) * (1 + 0.1 * log(q)) * (q < TOY_THRESHOLD ? 0.8 : 1);
    return pdg == 21 ? 3 * sea : 0.2 * sea / abs(pdg) + (pdg == 1 || pdg == 2 ? pdg * sqrt(x) * pow(1 - x, 3) : 0);
}

double toy_alphas(double q) { return 0.118 / (1 + 0.144 * log(q / 91.188)); }

static double x_knot(int i) { return i < 50 ? 1e-7 * pow(1e6, i / 50.0) : 0.1 + 0.9 * (i - 50) / (X_KNOTS - 51); }

static void add_subgrid(Text *text, double low, double high, double factor) {
    static const int flavours[] = {-5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 21};
    double q[Q_KNOTS];
    for (int i = 0; i < X_KNOTS; i++) text_printf(text, "%.12g%c", x_knot(i), i + 1 < X_KNOTS ? ' ' : '\n');
    for (int k = 0; k < Q_KNOTS; k++) {
        q[k] = low * pow(high / low, (double)k / (Q_KNOTS - 1));
        text_printf(text, "%.12g%c", q[k], k + 1 < Q_KNOTS ? ' ' : '\n');
    }
    q[Q_KNOTS - 1] *= 1 - 1e-14;
    text_add(text, "-5 -4 -3 -2 -1 1 2 3 4 5 21\n");
    for (int i = 0; i < X_KNOTS * Q_KNOTS; i++)
        for (int f = 0; f < COUNT_OF(flavours); f++)
            text_printf(text, "%.10g%c",
                        factor * toy_density(flavours[f], fmin(1, x_knot(i / Q_KNOTS)), q[i % Q_KNOTS]),
                        f + 1 < COUNT_OF(flavours) ? ' ' : '\n');
    text_add(text, "---\n");
}

static void save(const char *folder, const char *ending, Text *text) {
    char *path = format_string("%s/toy/toy%s", folder, ending);
    Error error;
    if (!file_write(path, text, &error)) puts(error.message);
    free(path);
    text_free(text);
}

void write_toy_pdf(const char *folder) {
    Text text = {0};
    text_add(&text, "SetDesc: \"Made up: for tests,\n  and good for nothing else\"\nFormat: lhagrid1\nNumMembers: 3\n"
                    "NumFlavors: 5\nErrorType: hessian\nAlphaS_Type: ipol\nAlphaS_Qs: [");
    for (int k = 0; k < 40; k++)
        text_printf(&text, "%.12g%s", pow(1.3, k + 2), k == 39 ? "]\nAlphaS_Vals: [" : ",\n  ");
    for (int k = 0; k < 40; k++) text_printf(&text, "%.12g%s", toy_alphas(pow(1.3, k + 2)), k == 39 ? "]\n" : ", ");
    save(folder, ".info", &text);
    static const double factors[] = {1, 1.1, 0.95};
    static const char *const endings[] = {"_0000.dat", "_0001.dat", "_0002.dat"};
    for (int member = 0; member < COUNT_OF(factors); member++) {
        text_add(&text, "Format: lhagrid1\n---\n");
        add_subgrid(&text, 1, TOY_THRESHOLD, factors[member]);
        add_subgrid(&text, TOY_THRESHOLD, 1e5, factors[member]);
        save(folder, endings[member], &text);
    }
    setenv("LHAPDF_DATA_PATH", folder, 1);
}
