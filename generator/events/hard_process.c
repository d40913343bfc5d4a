#include "events/hard_process.h"

#include <string.h>

/* The standard's codes, then Pythia's. Sherpa marks its hard process as documentation, and that vertex as 1. */
enum { FINAL = 1, DECAYED = 2, DOCUMENTATION = 3, HARD_INCOMING = 21, HARD_RESONANCE = 22, HARD_OUTGOING = 23 };
enum { SIGNAL_VERTEX = 1 };

static const RecordParticle *particle_at(const EventRecord *record, int id) { return &record->particles.items[id - 1]; }

/* How surely the vertex is the hard process; 0 if it cannot be. */
static int rank_of(const EventRecord *record, const RecordVertex *vertex) {
    if (vertex->id == record->signal_vertex && vertex->incoming_count >= 1 && vertex->incoming_count <= 2) return 5;
    if (vertex->incoming_count != 2) return 0;
    const int first = particle_at(record, vertex->incoming[0])->status;
    const bool is_pair = first == particle_at(record, vertex->incoming[1])->status;
    if (is_pair && first == HARD_INCOMING) return 4;
    if (is_pair && first == DOCUMENTATION) return 3;
    return vertex->status == SIGNAL_VERTEX ? 2 : 1;
}

/* What the particle's daughters have as their origin, if it alone makes them. */
static int decay_origin(const EventRecord *record, int id) {
    for (int i = 0; i < record->vertices.count; i++) {
        const RecordVertex *vertex = &record->vertices.items[i];
        if (vertex->incoming_count == 1 && vertex->incoming[0] == id) return vertex->id;
    }
    return id;
}

static bool choose_vertex(const EventRecord *record, RecordVertex *chosen, Error *error) {
    int best = 0, ties = 0;
    for (int i = 0; i < record->vertices.count; i++) {
        const int rank = rank_of(record, &record->vertices.items[i]);
        ties += rank == best;
        if (rank <= best) continue;
        best = rank;
        ties = 0;
        *chosen = record->vertices.items[i];
    }
    if (best == 1 && ties > 0)
        return FAIL(error, "%d vertices have two incoming particles, and none is marked as the hard process", ties + 1);
    if (best > 0) return true;
    if (record->particles.count == 0) return FAIL(error, "the event is empty");
    *chosen = (RecordVertex){.id = decay_origin(record, 1), .incoming_count = 1, .incoming = {1}};
    return true;
}

static bool is_resonance(int status) {
    return status == DECAYED || status == DOCUMENTATION || status == HARD_RESONANCE;
}

/* A resonance that radiates or recoils first has left the hard process. */
static bool decays_within_process(const EventRecord *record, const RecordParticle *mother, int origin) {
    int daughters = 0;
    for (int i = 0; i < record->particles.count; i++) {
        const RecordParticle *daughter = &record->particles.items[i];
        if (daughter->origin != origin) continue;
        const bool is_hard =
            daughter->status == FINAL || daughter->status == HARD_OUTGOING || is_resonance(daughter->status);
        if (!is_hard || daughter->pdg == mother->pdg) return false;
        daughters++;
    }
    return daughters >= 2;
}

static void add_leg(Point *point, const RecordParticle *particle) {
    const int leg = point->leg_count++;
    point->pdg[leg] = particle->pdg;
    point->mass[leg] = particle->mass;
    point->line[leg] = particle->line;
    memcpy(point->momenta[leg], particle->momentum, sizeof particle->momentum);
}

bool find_hard_process(const EventRecord *record, Point *point, Error *error) {
    RecordVertex vertex = {0};
    if (!choose_vertex(record, &vertex, error)) return false;
    for (int i = 0; i < vertex.incoming_count; i++) add_leg(point, particle_at(record, vertex.incoming[i]));
    /* Each decay adds a leg at least, so the limit on legs also ends a history that loops. */
    int origins[MAX_LEGS] = {vertex.id}, origin_count = 1;
    for (int next = 0; next < origin_count; next++) {
        for (int id = 1; id <= record->particles.count; id++) {
            const RecordParticle *particle = particle_at(record, id);
            if (particle->origin != origins[next]) continue;
            if (point->leg_count == MAX_LEGS || origin_count == MAX_LEGS)
                return FAIL(error, "the hard process has more than %d legs", MAX_LEGS);
            const int decay = is_resonance(particle->status) ? decay_origin(record, id) : 0;
            if (decay && decays_within_process(record, particle, decay))
                origins[origin_count++] = decay;
            else
                add_leg(point, particle);
        }
    }
    point->is_event = true;
    point->incoming_count = vertex.incoming_count;
    return point->leg_count >= 3 || FAIL(error, "the event has no hard process of three legs or more");
}
