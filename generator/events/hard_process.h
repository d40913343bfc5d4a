/* Finds the hard process in an event's whole history, as HepMC records it. */
#ifndef EVENTS_HARD_PROCESS_H
#define EVENTS_HARD_PROCESS_H

#include "events/points.h"

/* Particles are numbered from 1 in their order, and vertices have negative numbers. */
typedef struct {
    int origin; /* its vertex; or its mother, if that is all that enters the vertex; or 0 */
    int pdg, status;
    double momentum[4], mass;
    long long line;
} RecordParticle;

typedef struct {
    int id, status;
    int incoming_count, incoming[2];
} RecordVertex;

typedef struct {
    LIST(RecordParticle) particles;
    LIST(RecordVertex) vertices; /* whose incoming particles all exist */
    int signal_vertex;           /* if the event names it; otherwise 0 */
} EventRecord;

/* Fills the point's legs. A failure gives only its cause. */
bool find_hard_process(const EventRecord *record, Point *point, Error *error);

#endif
