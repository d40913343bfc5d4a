/* The declarations of vertices. Their spins choose the Lorentz structure. */
#include "model/declarations.h"

#include "support/strings.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_VERTICES = 1000 };

static const Particle *particle_of(const ModelFile *file, int pdg) { return &model_file_particle(file, pdg)->particle; }

static int leg_count(const Vertex *vertex) { return vertex->pdg[3] ? 4 : 3; }

/* The letters of a structure's name, in whose order its particles stand. */
static const char LETTERS[] = "AFGVS";

static char letter_of(const ModelFile *file, int pdg) {
    const Particle *particle = particle_of(file, pdg);
    if (particle->spin == SPIN_FERMION) return pdg < 0 ? 'A' : 'F';
    if (particle->spin == SPIN_SCALAR) return 'S';
    return pdg == PDG_GLUON ? 'G' : 'V';
}

/* Stable, since the order of vectors decides a sign. */
static void sort_by_spin(const ModelFile *file, Vertex *vertex) {
    for (int i = 1; i < leg_count(vertex); i++) {
        const int pdg = vertex->pdg[i];
        int at = i;
        for (; at > 0 && strchr(LETTERS, letter_of(file, vertex->pdg[at - 1])) > strchr(LETTERS, letter_of(file, pdg));
             at--)
            vertex->pdg[at] = vertex->pdg[at - 1];
        vertex->pdg[at] = pdg;
    }
}

Vertex vertex_conjugate(const ModelFile *file, const Vertex *vertex) {
    Vertex conjugate = *vertex;
    for (int i = 0; i < leg_count(vertex); i++)
        if (particle_of(file, vertex->pdg[i])->anti_name[0]) conjugate.pdg[i] = -vertex->pdg[i];
    sort_by_spin(file, &conjugate);
    return conjugate;
}

static int rising(const void *a, const void *b) {
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

static bool has_same_particles(Vertex a, Vertex b) {
    qsort(a.pdg, MAX_VERTEX_LEGS, sizeof *a.pdg, rising);
    qsort(b.pdg, MAX_VERTEX_LEGS, sizeof *b.pdg, rising);
    return memcmp(a.pdg, b.pdg, sizeof a.pdg) == 0;
}

bool vertex_has_conjugate(const ModelFile *file, const Vertex *vertex) {
    return !has_same_particles(*vertex, vertex_conjugate(file, vertex));
}

static bool read_particles(ModelReader *reader, Vertex *vertex) {
    Strings words = {0};
    strings_add_words(&words, reader_text(reader, "particles"));
    bool good = words.count == 3 || words.count == MAX_VERTEX_LEGS ||
                FAIL(reader->error, "a vertex has 3 or 4 particles, not %d", words.count);
    for (int i = 0; good && i < words.count; i++)
        good = model_file_particle_code(reader->file, words.items[i], &vertex->pdg[i], reader->error);
    strings_free(&words);
    return good;
}

static bool check_conservation(ModelReader *reader, const Vertex *vertex) {
    int charge = 0, triplets = 0, quarks = 0, gluons = 0;
    for (int i = 0; i < leg_count(vertex); i++) {
        const Particle *particle = particle_of(reader->file, vertex->pdg[i]);
        const int sign = vertex->pdg[i] > 0 ? 1 : -1;
        charge += sign * particle->charge;
        triplets += particle->colour == 3 ? sign : 0;
        quarks += particle->colour == 3;
        gluons += particle->colour == 8;
    }
    const char *particles = reader_text(reader, "particles");
    if (triplets || (gluons == 1 && !quarks))
        return FAIL(reader->error, "the vertex \"%s\" does not conserve colour", particles);
    if (charge)
        return FAIL(reader->error,
                    "the vertex \"%s\" does not conserve electric charge: its particles, all incoming, add up to %d%s",
                    particles, charge % 3 ? charge : charge / 3, charge % 3 ? "/3" : "");
    return true;
}

static bool find_structure(ModelReader *reader, Vertex *vertex) {
    static const char *const patterns[] = {
        [FFV] = "AFV",   [FFS] = "AFS",   [VVV] = "VVV",   [VVS] = "VVS", [SSS] = "SSS",
        [VVVV] = "VVVV", [VVSS] = "VVSS", [SSSS] = "SSSS", [GGS] = "GGS"};
    char pattern[MAX_VERTEX_LEGS + 1] = {0};
    sort_by_spin(reader->file, vertex);
    for (int i = 0; i < leg_count(vertex); i++) pattern[i] = letter_of(reader->file, vertex->pdg[i]);
    for (int i = 0; i < COUNT_OF(patterns); i++) {
        if (strcmp(pattern, patterns[i]) != 0) continue;
        vertex->structure = (Structure)i;
        vertex->qcd = i == GGS ? 2 : 0;
        vertex->qed = leg_count(vertex) - 2;
        return true;
    }
    if (strchr(pattern, 'G'))
        return FAIL(reader->error, "the gluon's vertices follow from colour; only one of two gluons and a scalar can "
                                   "be declared");
    return FAIL(reader->error,
                "the vertex \"%s\" has no Lorentz structure in the catalogue: FFV and FFS (a fermion, an antifermion "
                "and a boson), VVV, VVS, SSS, VVVV, VVSS, SSSS",
                reader_text(reader, "particles"));
}

static bool read_couplings(ModelReader *reader, ModelVertex *fresh) {
    const Structure structure = fresh->vertex.structure;
    const bool has_fermions = structure == FFV || structure == FFS;
    const bool is_chiral = reader_field(reader, "left") || reader_field(reader, "right");
    if (is_chiral && !has_fermions) return FAIL(reader->error, "only a vertex of fermions has \"left\" and \"right\"");
    if (is_chiral == (reader_field(reader, "coupling") != NULL))
        return FAIL(reader->error, "a vertex needs the field \"coupling\"%s",
                    has_fermions ? ", or else \"left\" and \"right\"" : "");
    reader_formula(reader, is_chiral ? "left" : "coupling", &fresh->coupling[0]);
    if (has_fermions) reader_formula(reader, is_chiral ? "right" : "coupling", &fresh->coupling[1]);
    fresh->is_yukawa = reader_flag(reader, "yukawa");
    if (fresh->is_yukawa && (structure != FFS || fresh->vertex.pdg[0] != -fresh->vertex.pdg[1]))
        return FAIL(reader->error, "yukawa needs a fermion, its own antifermion and a scalar");
    if (reader_field(reader, "one_loop") && structure != GGS)
        return FAIL(reader->error, "only a vertex of two gluons and a scalar has \"one_loop\"");
    return reader_number(reader, "one_loop", &fresh->vertex.one_loop);
}

bool declare_vertex(ModelReader *reader) {
    ModelFile *file = reader->file;
    ModelVertex fresh = {.line = reader->declaration->line};
    if (!read_particles(reader, &fresh.vertex) || !check_conservation(reader, &fresh.vertex) ||
        !find_structure(reader, &fresh.vertex) || !read_couplings(reader, &fresh))
        return false;
    const Vertex conjugate = vertex_conjugate(file, &fresh.vertex);
    reader->culprit = "particles";
    for (int i = 0; i < file->vertices.count; i++) {
        ModelVertex *known = &file->vertices.items[i];
        const bool is_same = has_same_particles(known->vertex, fresh.vertex);
        if (!is_same && !has_same_particles(known->vertex, conjugate)) continue;
        if (known->line)
            return FAIL(reader->error, "%s on line %d%s", is_same ? "this vertex is already" : "its conjugate is",
                        known->line, is_same ? "" : ", and conjugates are added by themselves");
        *known = fresh;
        return true;
    }
    if (file->vertices.count == MAX_VERTICES)
        return FAIL(reader->error, "a model may have at most %d vertices", MAX_VERTICES);
    PUSH(file->vertices, fresh);
    return true;
}
