/* What eval, study and bench share: descriptions, their compiled library, and contexts with the user's settings. */
#ifndef COMMANDS_SESSION_H
#define COMMANDS_SESSION_H

#include "commands/options.h"
#include "commands/settings.h"
#include "commands/team.h"
#include "events/rambo.h"
#include "package/cache.h"

#define DEFAULT_MU 91.188
#define DEFAULT_ENERGY 1000.0

typedef struct {
    const char *path;
    Words names;
    const char *reaction;
    const char *card;
    Words settings;      /* NAME=VALUE */
    double accuracy, mu; /* 0 if not given */
    bool trust_c, one_at_a_time;
    LoadOptions load;
} SessionOptions;

// clang-format off
#define NAME_OPTION(target) \
    {"--name", 0, "NAME", "only the description with this name; may be repeated", .words = (target)}
#define SESSION_OPTIONS(o) \
    NAME_OPTION(&(o).names), \
    {"--reaction", 0, "REACTION", "only this subprocess, as in \"u g > u g\"", .text = &(o).reaction}, \
    {"--mu", 0, "GEV", "the renormalisation scale (91.188)", .real = &(o).mu, .least = 1e-100, .most = 1e100}, \
    {"--card", 0, "FILE", "parameters from an SLHA card, or from the banner of an event file", .text = &(o).card}, \
    {"--set", 0, "NAME=VALUE", "a parameter, such as alphas, mt, mb, mw or wz; may be repeated, and beats the card", \
     .words = &(o).settings}, \
    {"--accuracy", 0, "TARGET", "redo a point in higher precision if it misses this (1e-6)", \
     .real = &(o).accuracy, .least = 1e-100, .most = 1}, \
    TRUST_C_OPTION(&(o).trust_c)

#define ONE_AT_A_TIME_OPTION(o) \
    {"--one-at-a-time", .help = "call for one point of a process at a time, as event generators do", \
     .flag = &(o).one_at_a_time}

#define EVENT_OPTIONS(energy, seed) \
    {"--energy", 0, "GEV", "the events' collision energy (1000)", .real = (energy), .least = 1e-30, .most = 1e30}, \
    {"--seed", 0, "N", "picks the events (1)", .integer = (seed)}
// clang-format on

void session_options_free(SessionOptions *options);

/* A description, and its entries in the library. */
typedef struct {
    const Description *description;
    int first_entry, entry_count;
} Subject;

typedef struct {
    const SessionOptions *options;
    DescriptionFile file;
    LIST(Subject) subjects;
    Settings settings;
    Library library;
    cutler_context *context; /* for the thread that opened the session */
    double seed;             /* the user's, for sampled helicities */
} Session;

/* Collective. Close the session whether or not this succeeds. */
bool session_open(Session *session, const SessionOptions *options, const Team *team, Error *error);
/* The same for descriptions that the caller has already put in session->file. */
bool session_load(Session *session, const SessionOptions *options, Error *error);
void session_close(Session *session);

/* Reads the file, and keeps the descriptions with these names, or all if there are none. */
bool descriptions_read(const char *path, bool trust_c, const Words *names, DescriptionFile *file, Error *error);

/* Another context with the same settings. Null on failure. */
cutler_context *session_new_context(const Session *session, Error *error);
double session_mu(const Session *session);
/* A parameter or setting that every library has. */
double session_value(const Session *session, const char *name);

/* An amplitude's result. A process's has the same form: its Born stands in `tree`, and nothing is imaginary. */
typedef cutler_amplitude_result Result;

void session_evaluate(const Session *session, cutler_context *context, int entry, int count, const double *momenta,
                      double mu, Result *results);
/* Through the call for one point, which for a process can differ from a batch in the last digits. */
void session_evaluate_alone(const Session *session, cutler_context *context, int entry, const double *momenta,
                            double mu, Result *result);
/* Whether the subject's points may go several to a call. Sampled helicities need a seed for each. */
bool session_takes_batches(const Session *session, const Subject *subject);
/* Makes sampled helicities depend on the point's number alone, not on what the context did before. */
void session_seed(const Session *session, const Subject *subject, cutler_context *context, long long point);

/* Gives RAMBO the entry's legs and masses. Fails if no event can be drawn, or the library refuses the parameters. */
bool session_prepare_rambo(const Session *session, int entry, Rambo *rambo, Error *error);

/* Whether the subprocess has these legs, the incoming and the outgoing ones each in any order. Its leg i is then
 * leg order[i] of `pdg`. */
bool subprocess_matches(const Subprocess *subprocess, int incoming_count, int leg_count, const int *pdg, int *order);
const char *status_name(int status);

#endif
