/* Whether a process line can be served under the settings before it. */
#include "describe/order_settings.h"

#include "blha/words.h"

#include <stdlib.h>
#include <string.h>

static bool read_legs(const char *line, Subprocess *subprocess, Error *error) {
    char words[BLHA_LINE_SIZE];
    blha_tidy(line, words);
    int arrows = 0;
    char *position = NULL;
    for (const char *word = strtok_r(words, " ", &position); word; word = strtok_r(NULL, " ", &position)) {
        if (strcmp(word, "->") == 0) {
            arrows++;
            subprocess->incoming_count = subprocess->leg_count;
        } else if (subprocess->leg_count == MAX_LEGS) {
            return FAIL(error, "too many legs: a process has at most %d", MAX_PROCESS_LEGS);
        } else if (!blha_integer(word, &subprocess->pdg[subprocess->leg_count++])) {
            return FAIL(error, "expected PDG codes");
        }
    }
    return arrows == 1 || FAIL(error, "expected one arrow");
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
    return quark < BLHA_TOP && settings->value[TOPIC_MASSIVE] != UNSET && !is_listed(settings, TOPIC_MASSIVE, quark);
}

static bool find_nf(const Order *order, const Settings *settings, int *nf, Error *error) {
    *nf = said_massless(order, settings, BLHA_TOP) ? BLHA_TOP : BLHA_BOTTOM;
    for (int quark = BLHA_TOP; quark > 0; quark--)
        if (said_massive(order, settings, quark)) *nf = quark - 1;
    if (order->parameters.given[BLHA_NF]) *nf = (int)order->parameters.value[BLHA_NF];
    for (int quark = 1; quark <= BLHA_TOP; quark++) {
        const bool is_light = quark <= *nf;
        if (is_light ? said_massive(order, settings, quark) : said_massless(order, settings, quark))
            return FAIL(error, "the order makes the %s quark %s, but nf = %d makes it %s", particle_name(quark),
                        is_light ? "massive" : "massless", *nf, is_light ? "massless" : "massive");
    }
    return true;
}

/* Leaving out every massive quark is the same as having no heavy loops; the Higgs is never there. */
static bool find_heavy_loops(const Settings *settings, int nf, bool *heavy_loops, Error *error) {
    const int heavy = (1 << (BLHA_TOP + 1)) - (1 << (nf + 1));
    const int excluded = settings_value(settings, TOPIC_EXCLUDED, 0) & ~(1 << BLHA_HIGGS);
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
        {TOPIC_COMPLEX_MASSES, 0, BLHA_COMPLEX_MASSES},
        {TOPIC_KEEP_UNSTABLE, 0, BLHA_KEEP_UNSTABLE},
        {TOPIC_SHORT_TREE, 0, BLHA_SHORT_TREE},
    };
    unsigned conventions = 0;
    for (int i = 0; i < COUNT_OF(switches); i++)
        if (settings_value(settings, switches[i].topic, switches[i].otherwise)) conventions |= switches[i].flag;
    return conventions;
}

static bool read_options(const Order *order, const Settings *settings, Channel *channel, Error *error) {
    ProcessRequest *request = &channel->request;
    Process *options = &request->options;
    if (!find_nf(order, settings, &options->nf, error) ||
        !find_heavy_loops(settings, options->nf, &options->heavy_loops, error))
        return false;
    options->loop_induced = channel->type == BLHA_LOOP_INDUCED;
    options->born_only = !options->loop_induced && channel->type != BLHA_LOOP;
    options->scheme = options->loop_induced ? SCHEME_CDR : (Scheme)settings_value(settings, TOPIC_SCHEME, SCHEME_CDR);
    options->leading_colour = settings_value(settings, TOPIC_LEADING_COLOUR, 0);
    options->sampled_helicities = settings_value(settings, TOPIC_SAMPLED_HELICITIES, 0);
    options->complex_mass_scheme = settings_value(settings, TOPIC_COMPLEX_MASSES, 0);
    options->orders = request_orders(settings->value[TOPIC_ALPHAS_POWER], settings->value[TOPIC_ALPHA_POWER]);
    options->ckm = settings->value[TOPIC_MODEL] == MODEL_MIXING;
    for (blha_parameter p = BLHA_UNKNOWN; p < BLHA_MASS; p++)
        options->ckm |= order->parameters.given[p] && blha_mixes_quarks(p, order->parameters.value[p]);
    for (int pdg = BLHA_TOP + 1; pdg < BLHA_Z; pdg++) {
        if (!said_massive(order, settings, pdg)) continue;
        if (blha_is_lepton(pdg) && !blha_is_neutrino(pdg))
            request->massive_leptons |= 1U << pdg;
        else if (blha_count_of(request_legs(request), pdg))
            return FAIL(error, "the order gives a mass to the particle %d, which has none", pdg);
    }
    for (int quark = options->nf + 1; quark <= BLHA_CHARM; quark++)
        if (is_given_positive(order, blha_width(quark)) && !blha_count_of(request_legs(request), quark))
            return FAIL(error, "of the quarks, only a top or bottom can have a width");
    return true;
}

/* Leaves the channel as it is unless the variant can be served. */
static bool try_variant(Channel *channel, ProcessRequest variant, Error *error) {
    if (!request_complete(&variant, error)) return false;
    channel->request = variant;
    return true;
}

/* Sherpa does not count the electroweak coupling of the Higgs-gluon vertex. */
static bool try_heavy_top_limit(Channel *channel, Error *error) {
    ProcessRequest variant = channel->request;
    request_heavy_top_limit(&variant);
    if (try_variant(channel, variant, error)) return true;
    const int higgses = blha_count_of(request_legs(&variant), BLHA_HIGGS);
    Error ignored;
    variant.options.orders.qed += higgses;
    if (!variant.options.orders.has_qed || !try_variant(channel, variant, &ignored)) return false;
    if (channel->conventions & BLHA_STRIP_COUPLINGS) channel->kept_alpha_power = higgses;
    return true;
}

static bool try_mixing(Order *order, Channel *channel) {
    ProcessRequest variant = channel->request;
    bool has_w = blha_count_of(request_legs(&variant), BLHA_W);
    for (int i = 0; i < variant.subprocess.leg_count; i++) has_w |= blha_is_neutrino(variant.subprocess.pdg[i]);
    variant.options.ckm = true;
    Error ignored;
    if (!has_w || order->parameters.given[BLHA_CKM_ORDER] || order->parameters.given[BLHA_CKM] ||
        !try_variant(channel, variant, &ignored))
        return false;
    order->parameters.given[BLHA_CKM_ORDER] = true;
    order->parameters.value[BLHA_CKM_ORDER] = 1;
    return true;
}

/* Some orders show their model only by the processes and powers that they ask for. */
static bool choose_model(Order *order, const Settings *settings, Channel *channel, Error *error) {
    const int model = settings_value(settings, TOPIC_MODEL, MODEL_SM);
    const bool has_higgs = blha_count_of(request_legs(&channel->request), BLHA_HIGGS);
    if (model == MODEL_HEFT && has_higgs && channel->type != BLHA_LOOP_INDUCED)
        return try_heavy_top_limit(channel, error);
    if (try_variant(channel, channel->request, error)) return true;
    if (model != MODEL_DIAGONAL && try_mixing(order, channel)) return true;
    Error ignored;
    if (settings->value[TOPIC_MODEL] != UNSET || !has_higgs || !channel->request.options.orders.has_qcd ||
        channel->type == BLHA_LOOP_INDUCED || !try_heavy_top_limit(channel, &ignored))
        return false;
    order_assume(order,
                 "the heavy-top limit, where only that has a Born with the ordered powers; --set Model=SM forbids it");
    return true;
}

static void state_assumptions(Order *order, const Settings *settings, const Process *options) {
    const bool *given = order->parameters.given;
    if (options->ckm && !given[BLHA_CKM] && !given[BLHA_WOLFENSTEIN])
        order_assume(order, "the measured CKM matrix, since quarks mix and the order gives no element; the caller or "
                            "--set Vus=VALUE and so on gives others");
    if (options->nf == BLHA_CHARM && !said_massless(order, settings, BLHA_CHARM) && !given[BLHA_NF])
        order_assume(order, "a massless charm quark (nf = 4), since the order has no charm mass; if the caller's is "
                            "massive, give --set charm_mass=VALUE");
}

bool order_process_check(Order *order, const Settings *settings, const char *line, Channel *channel, Error *error) {
    for (int topic = 0; topic < TOPIC_COUNT; topic++)
        if (settings->refused_at[topic])
            return FAIL(error, "it depends on the refused line %d of the order", settings->refused_at[topic]);
    *channel = (Channel){channel->line, .type = (blha_amplitude_type)settings_value(settings, TOPIC_TYPE, BLHA_LOOP),
                         .conventions = conventions_of(order, settings)};
    if (!read_legs(line, &channel->request.subprocess, error) || !read_options(order, settings, channel, error) ||
        !choose_model(order, settings, channel, error))
        return false;
    const Process *options = &channel->request.options;
    channel->conventions |= (options->heavy_loops ? BLHA_HEAVY_LOOPS : 0) | (options->ckm ? BLHA_MIXING : 0) |
                            (options->model_file ? BLHA_HEAVY_TOP_LIMIT : 0) |
                            (options->born_only ? BLHA_TREES_ONLY : 0);
    state_assumptions(order, settings, options);
    return true;
}
