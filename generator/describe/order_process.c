/* Whether a process line can be served under the settings before it. */
#include "describe/order_settings.h"

#include "describe/particles.h"
#include "olp/words.h"

#include <stdlib.h>
#include <string.h>

static bool read_legs(const char *line, Subprocess *subprocess, Error *error) {
    char words[BLHA_LINE_SIZE];
    blha_tidy(line, words);
    int arrows = 0, incoming = 0;
    char *position = NULL;
    for (const char *word = strtok_r(words, " ", &position); word; word = strtok_r(NULL, " ", &position)) {
        if (strcmp(word, "->") == 0) {
            arrows++;
            incoming = subprocess->leg_count;
        } else if (subprocess->leg_count == MAX_LEGS) {
            return FAIL(error, "too many legs: a process has at most %d", MAX_PROCESS_LEGS);
        } else if (!blha_integer(word, &subprocess->pdg[subprocess->leg_count++])) {
            return FAIL(error, "expected PDG codes");
        }
    }
    if (arrows != 1) return FAIL(error, "expected one arrow");
    return incoming == 2 || FAIL(error, "a process needs two incoming particles, not %d", incoming);
}

static bool is_listed(const Settings *settings, Topic topic, int pdg) {
    return (settings_value(settings, topic, 0) >> abs(pdg) & 1) != 0;
}

static bool is_given_positive(const Order *order, blha_parameter parameter) {
    return order->parameters.given[parameter] && order->parameters.value[parameter] > 0;
}

static bool said_massive(const Order *order, const Settings *settings, int pdg) {
    return is_listed(settings, TOPIC_MASSIVE, pdg) || is_given_positive(order, blha_mass(abs(pdg)));
}

/* A list without the top is from a caller that names only the particles of its processes. */
static bool said_massless(const Order *order, const Settings *settings, int quark) {
    if (order->parameters.given[blha_mass(quark)]) return order->parameters.value[blha_mass(quark)] == 0;
    return quark < PDG_TOP && settings->value[TOPIC_MASSIVE] != UNSET && !is_listed(settings, TOPIC_MASSIVE, quark);
}

static bool find_nf(const Order *order, const Settings *settings, int *nf, Error *error) {
    *nf = said_massless(order, settings, PDG_TOP) ? PDG_TOP : PDG_BOTTOM;
    for (int quark = PDG_TOP; quark > 0; quark--)
        if (said_massive(order, settings, quark)) *nf = quark - 1;
    if (order->parameters.given[BLHA_NF]) *nf = (int)order->parameters.value[BLHA_NF];
    for (int quark = 1; quark <= PDG_TOP; quark++) {
        const bool is_light = quark <= *nf;
        if (is_light ? said_massive(order, settings, quark) : said_massless(order, settings, quark))
            return FAIL(error, "the order makes the %s quark %s, but nf = %d makes it %s", particle_name(quark),
                        is_light ? "massive" : "massless", *nf, is_light ? "massless" : "massive");
    }
    return true;
}

static bool check_powers(const Settings *settings, const Channel *channel, Error *error) {
    int alpha = 0;
    for (int i = 0; i < channel->subprocess.leg_count; i++) {
        const Family family = particle_family(channel->subprocess.pdg[i]);
        alpha += family == FAMILY_LEPTON || family == FAMILY_BOSON;
    }
    const int alphas = channel->subprocess.leg_count - 2 - alpha;
    const int ordered_alphas = settings_value(settings, TOPIC_ALPHAS_POWER, alphas);
    const int ordered_alpha = settings_value(settings, TOPIC_ALPHA_POWER, alpha);
    if (ordered_alphas == alphas && ordered_alpha == alpha) return true;
    const bool is_weaker =
        ordered_alpha > alpha || (settings->value[TOPIC_ALPHA_POWER] == UNSET && ordered_alphas < alphas);
    return FAIL(error, "%s; the Born that cutler has is of order alphas^%d alpha^%d",
                is_weaker ? "electroweak exchange between partons, and electroweak loops, are not supported"
                          : "no Born has these coupling powers",
                alphas, alpha);
}

static int boson_of(const Subprocess *subprocess) {
    int charge = 0, count = 0;
    for (int i = 0; i < subprocess->leg_count; i++) {
        const Family family = particle_family(subprocess->pdg[i]);
        if (family != FAMILY_LEPTON && family != FAMILY_BOSON) continue;
        count++;
        charge += (i < 2 ? -1 : 1) * particle_charge(subprocess->pdg[i]);
    }
    if (count == 0) return 0;
    return charge ? PDG_W : PDG_Z;
}

static bool check_masses(const Order *order, const Settings *settings, const Channel *channel, Error *error) {
    for (int i = 0; i < channel->subprocess.leg_count; i++) {
        const int pdg = abs(channel->subprocess.pdg[i]);
        const Family family = particle_family(pdg);
        if (family == FAMILY_BOSON) continue;
        if (family != FAMILY_QUARK && said_massive(order, settings, pdg))
            return FAIL(error, "the order gives %s a mass, but leptons and gluons are massless", particle_name(pdg));
        if (is_given_positive(order, blha_width(pdg)))
            return FAIL(error, "the order gives %s a width, but an external particle is on shell", particle_name(pdg));
    }
    for (int quark = 1; quark <= PDG_TOP; quark++)
        if (is_given_positive(order, blha_width(quark)) && (quark <= channel->nf || quark < PDG_BOTTOM))
            return FAIL(error, "of the quarks, only a massive top or bottom can have a width");
    return true;
}

static bool check_boson(const Order *order, const Settings *settings, const Channel *channel, Error *error) {
    if (channel->boson == PDG_W &&
        (order->parameters.given[BLHA_CKM_MIXING] || order->parameters.given[BLHA_CKM_DIAGONAL]))
        return FAIL(error, "the order mixes quarks, but only the unit CKM matrix is supported");
    if (channel->boson == PDG_Z && settings_value(settings, TOPIC_COMPLEX_MASSES, 0))
        return FAIL(error, "a Z with complex couplings is not supported; --set WidthScheme=FixedWidth gives real ones");
    return true;
}

/* Leaving out every massive quark is the same as having no heavy loops; the Higgs is never there. */
static bool find_heavy_loops(const Settings *settings, int nf, bool *heavy_loops, Error *error) {
    enum { HIGGS = 25 };
    const int heavy = (1 << (PDG_TOP + 1)) - (1 << (nf + 1));
    const int excluded = settings_value(settings, TOPIC_EXCLUDED, 0) & ~(1 << HIGGS);
    if (excluded && excluded != heavy) return FAIL(error, "only all the massive quarks together can be excluded");
    *heavy_loops = !excluded && settings_value(settings, TOPIC_HEAVY_LOOPS, 1);
    return true;
}

static unsigned conventions_of(const Order *order, const Settings *settings) {
    /* The accord averages by default, but Sherpa leaves the keyword out under version 2 and still expects sums. */
    const int averages = order->caller != CALLER_SHERPA;
    const struct {
        Topic topic;
        int otherwise;
        unsigned flag;
    } switches[] = {
        {TOPIC_COLOUR_AVERAGE, averages, BLHA_AVERAGE_COLOURS},
        {TOPIC_SPIN_AVERAGE, averages, BLHA_AVERAGE_SPINS},
        {TOPIC_SYMMETRY, averages, BLHA_SYMMETRY_FACTOR},
        {TOPIC_STRIPPED, 0, BLHA_STRIP_COUPLINGS},
        {TOPIC_COMPLEX_MASSES, 0, BLHA_COMPLEX_ANGLE},
        {TOPIC_KEEP_UNSTABLE, 0, BLHA_KEEP_UNSTABLE},
        {TOPIC_SHORT_TREE, 0, BLHA_SHORT_TREE},
    };
    unsigned conventions = 0;
    for (int i = 0; i < COUNT_OF(switches); i++)
        if (settings_value(settings, switches[i].topic, switches[i].otherwise)) conventions |= switches[i].flag;
    return conventions;
}

bool order_process_check(const Order *order, const Settings *settings, const char *line, Channel *channel,
                         Error *error) {
    for (int topic = 0; topic < TOPIC_COUNT; topic++)
        if (settings->refused_at[topic])
            return FAIL(error, "it depends on the refused line %d of the order", settings->refused_at[topic]);
    bool heavy_loops = false;
    if (!read_legs(line, &channel->subprocess, error) || !find_nf(order, settings, &channel->nf, error) ||
        !subprocess_check(&channel->subprocess, channel->nf, error) ||
        !find_heavy_loops(settings, channel->nf, &heavy_loops, error))
        return false;
    channel->type = (blha_amplitude_type)settings_value(settings, TOPIC_TYPE, BLHA_LOOP);
    channel->scheme = (Scheme)settings_value(settings, TOPIC_SCHEME, SCHEME_CDR);
    channel->leading_colour = settings_value(settings, TOPIC_LEADING_COLOUR, 0);
    channel->sampled_helicities = settings_value(settings, TOPIC_SAMPLED_HELICITIES, 0);
    channel->boson = boson_of(&channel->subprocess);
    channel->conventions = conventions_of(order, settings);
    if (heavy_loops && channel->type == BLHA_LOOP) channel->conventions |= BLHA_HEAVY_LOOPS;
    return check_powers(settings, channel, error) && check_masses(order, settings, channel, error) &&
           check_boson(order, settings, channel, error);
}
