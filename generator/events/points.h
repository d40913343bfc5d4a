/* Reads phase-space points one at a time, from a table of momenta or from Les Houches or HepMC3 events, in constant
 * memory. Whether the momenta are on shell and conserved is for the library to say. */
#ifndef EVENTS_POINTS_H
#define EVENTS_POINTS_H

#include "describe/card.h"
#include "describe/description.h"
#include "support/lines.h"

/* In rising order of trust. */
typedef enum {
    SCALE_NONE,
    SCALE_GENERAL,         /* SCALUP, or HepMC's event_scale; often the shower's or the factorisation scale */
    SCALE_REWEIGHTING,     /* the renormalisation scale in MadGraph's <rscale> */
    SCALE_RENORMALISATION, /* mur or mur2 */
} ScaleKind;

typedef struct {
    long long number; /* from 1; malformed points count too */
    int leg_count;
    double momenta[MAX_LEGS][4]; /* finite (E, px, py, pz), signed as in the file */
    long long line[MAX_LEGS];    /* where each leg stands in the file */

    /* An event has its incoming legs first, then its outgoing ones in the file's order. */
    bool is_event;
    int incoming_count; /* 2, or 1 in a decay */
    int pdg[MAX_LEGS];
    double mass[MAX_LEGS]; /* as the file states them */
    double scale;          /* the most trusted that the event gives; 0 if it gives none that is positive */
    ScaleKind scale_kind;
    double alphas; /* AQCDUP; 0 if the file gives none */
} Point;

typedef enum {
    POINT_READ,
    POINT_MALFORMED, /* the message names file, line and cause; only `number` and line[0] are set; reading may go on */
    POINTS_END,
    POINTS_FAILED, /* with a message: the rest cannot be read, the file is cut short, or it holds no point */
} PointStatus;

/* The parameter card in an event file's header. It has no entries if there is none. */
typedef struct {
    Card card;
    bool is_faulty; /* then the card has only the entries above the fault */
    Error fault;
} Banner;

typedef struct PointReader PointReader;

/* "-" is standard input. `leg_count` is what every point should have, or 0 if that varies. It only serves to part
 * points that no blank line parts: the caller still compares each point's leg_count. Null on failure. */
PointReader *point_reader_open(const char *path, int leg_count, Error *error);
/* The same from lines, which the point reader then owns. */
PointReader *point_reader_from_lines(LineReader *lines, int leg_count);
/* Accepts null. */
void point_reader_close(PointReader *reader);

PointStatus point_reader_next(PointReader *reader, Point *point, Error *error);
/* Complete once the first point has been read. */
const Banner *point_reader_banner(const PointReader *reader);
/* For messages: the path, or "standard input". */
const char *point_reader_name(const PointReader *reader);

#endif
