#include "closed/sites.h"

#include <string.h>

double spread_number(int index) {
    static const double GOLDEN_ANGLE = 2.399963229728653;
    return round(cos(GOLDEN_ANGLE * (index + 0.3)) * 0x1p16) * 0x1p-16;
}

/* In units of 1/1024. */
static Site site_from(const Ansatz *ansatz, const double position[MAX_VARIABLES]) {
    static const double middle[MAX_VARIABLES] = {1024, -358, 31, 27, 22},
                        reach[MAX_VARIABLES] = {-256, -153, 22, 17, 12};
    Site site = {{0}};
    for (int i = 0; i < variable_count(ansatz); i++) site.at[i] = (middle[i] + reach[i] * position[i]) / 1024;
    return site;
}

Site site_at(const Ansatz *ansatz, const int index[MAX_VARIABLES]) {
    double position[MAX_VARIABLES];
    for (int i = 0; i < MAX_VARIABLES; i++) position[i] = index[i] < 0 ? 0 : spread_number(index[i]);
    return site_from(ansatz, position);
}

Site site_on_line(const Ansatz *ansatz, double position) {
    return site_from(ansatz, (double[MAX_VARIABLES]){position, position, position, position, position});
}

void invariants_at(const Ansatz *ansatz, const Site *site, Sized invariants[INVARIANT_COUNT]) {
    memset(invariants, 0, INVARIANT_COUNT * sizeof *invariants);
    for (int i = 0; i < variable_count(ansatz); i++) invariants[ansatz->factors[i].a] = sized_from(r_from(site->at[i]));
    double u = -site->at[0] - site->at[1];
    for (int leg = 0; leg < CLOSED_LEGS; leg++) u += r_double(invariants[ansatz->leg_mass[leg]].value);
    invariants[CHANNEL_U] = sized_from(r_from(u));
}
