/* The declarations of particles, and of names for groups of them. */
#include "model/declarations.h"

#include "kinematics/layout.h"
#include "support/strings.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { LARGEST_CODE = 999999999, LARGEST_CHARGE = 100, MAX_GROUPS = 64 };

/* Names end up in C and in reactions. */
static bool read_name(ModelReader *reader, const char *key, char name[MAX_PARTICLE_NAME]) {
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-~";
    if (!reader_field(reader, key)) return true;
    const char *text = reader_text(reader, key);
    const size_t length = strlen(text);
    if (!isalpha((unsigned char)text[0]) || strspn(text, allowed) != length || length >= MAX_PARTICLE_NAME)
        return FAIL(reader->error,
                    "%s \"%s\" must start with a letter, and hold at most %d letters, digits and signs _ + - ~", key,
                    text, MAX_PARTICLE_NAME - 1);
    Error ignored;
    int pdg = 0;
    if (model_file_particle_code(reader->file, text, &pdg, &ignored) || model_file_group(reader->file, text) ||
        strcasecmp(text, "p") == 0 || strcasecmp(text, "j") == 0)
        return FAIL(reader->error, "the name \"%s\" is already taken, in upper or lower case", text);
    memcpy(name, text, length + 1);
    return true;
}

static bool read_code(ModelReader *reader, Particle *particle) {
    double code = 0;
    if (!reader_number(reader, "pdg", &code)) return false;
    if (code < 1 || code > LARGEST_CODE || code != floor(code))
        return FAIL(reader->error, "pdg must be a whole number from 1 to %d, not %g", LARGEST_CODE, code);
    particle->pdg = (int)code;
    const char *owner = model_file_particle_name(reader->file, particle->pdg);
    return !owner || FAIL(reader->error, "the PDG code %d already belongs to %s", particle->pdg, owner);
}

static bool read_spin_and_colour(ModelReader *reader, Particle *particle) {
    double spin = 0, colour = 1;
    if (!reader_number(reader, "spin", &spin)) return false;
    if (spin != 0 && spin != 0.5 && spin != 1) return FAIL(reader->error, "spin must be 0, 1/2 or 1, not %g", spin);
    particle->spin = (Spin)(2 * spin + 1);
    if (!reader_number(reader, "colour", &colour)) return false;
    if (particle->pdg == PDG_GLUON) {
        particle->colour = 8;
        return (colour == 8 && spin == 1) || FAIL(reader->error, "the gluon has spin 1 and colour 8");
    }
    if (particle->pdg <= PDG_TOP && (colour != 3 || spin != 0.5))
        return FAIL(reader->error, "the PDG codes 1 to %d are quarks, with spin 1/2 and colour 3", PDG_TOP);
    if (colour != 1 && (colour != 3 || spin != 0.5))
        return FAIL(reader->error, "colour must be 1, or 3 for a fermion; only the gluon can be an octet");
    particle->colour = (int)colour;
    return true;
}

static bool read_charge(ModelReader *reader, Particle *particle) {
    double charge = 0;
    if (!reader_number(reader, "charge", &charge)) return false;
    if (fabs(charge) > LARGEST_CHARGE || fabs(3 * charge - round(3 * charge)) > 1e-9)
        return FAIL(reader->error, "charge must be a multiple of 1/3, such as 2/3 or -1, not %g", charge);
    particle->charge = (int)round(3 * charge);
    if (particle->anti_name[0]) return true;
    if (particle->charge) return FAIL(reader->error, "a charged particle needs the field \"antiname\"");
    reader->culprit = "spin";
    return particle->spin != SPIN_FERMION ||
           FAIL(reader->error, "a fermion needs the field \"antiname\": Majorana fermions are not supported");
}

/* A mass or a width gets its range, and the names that other programs and cards have for it. */
static bool read_dimension(ModelReader *reader, const char *key, const char *block, ParameterRange range, int pdg,
                           int *index) {
    *index = NO_PARAMETER;
    if (!reader_parameter(reader, key, index)) return false;
    if (*index == NO_PARAMETER) return true;
    ModelParameter *parameter = &reader->file->parameters.items[*index];
    for (int i = 0; i < reader->file->parameters.count; i++)
        if (reader->file->parameters.items[i].replaces == *index)
            return FAIL(reader->error, "%s cannot be a %s, since another parameter replaces it", parameter->name, key);
    if (parameter->formula.text[0] || *index == PARAMETER_ALPHAS)
        return FAIL(reader->error, "a %s must be a parameter with a default, other than alphas", key);
    if (range == RANGE_POSITIVE ? parameter->initial <= 0 : parameter->initial < 0)
        return FAIL(reader->error, "%s is a %s, so its default cannot be %g", parameter->name, key, parameter->initial);
    if (parameter->range < range) parameter->range = range;
    size_t used = strlen(parameter->aliases);
    (void)snprintf(parameter->aliases + used, sizeof parameter->aliases - used, "%s%s(%d)", used ? " " : "", key, pdg);
    used = strlen(parameter->slha);
    (void)snprintf(parameter->slha + used, sizeof parameter->slha - used, "%s%s %d", used ? ", " : "", block, pdg);
    return true;
}

static bool number_mass(ModelReader *reader, Particle *particle) {
    particle->mass = particle->pdg <= PDG_TOP ? particle->pdg : PDG_TOP + 1;
    for (int i = 0; particle->pdg > PDG_TOP && i < reader->file->particles.count; i++)
        particle->mass += reader->file->particles.items[i].particle.mass > PDG_TOP;
    return particle->mass < MASS_COUNT ||
           FAIL(reader->error, "a model may have at most %d particles with a mass", MASS_COUNT - 1);
}

static bool read_mass_and_width(ModelReader *reader, ModelParticle *fresh) {
    Particle *particle = &fresh->particle;
    const ParameterRange range = particle->spin == SPIN_FERMION ? RANGE_NOT_NEGATIVE : RANGE_POSITIVE;
    if (!read_dimension(reader, "mass", "MASS", range, particle->pdg, &fresh->mass)) return false;
    const bool has_mass = fresh->mass != NO_PARAMETER;
    if (particle->colour == 3 && !has_mass) return FAIL(reader->error, "a quark needs the field \"mass\"");
    if (particle->colour == 8 && has_mass) return FAIL(reader->error, "the gluon cannot have a mass");
    if (has_mass && !number_mass(reader, particle)) return false;
    if (!read_dimension(reader, "width", "DECAY", RANGE_NOT_NEGATIVE, particle->pdg, &fresh->width)) return false;
    particle->has_width = fresh->width != NO_PARAMETER;
    if (particle->has_width && !has_mass) return FAIL(reader->error, "a particle with a width needs a mass");
    fresh->is_light = reader_flag(reader, "light");
    return !fresh->is_light || (has_mass && particle->colour == 1 && particle->spin == SPIN_FERMION) ||
           FAIL(reader->error, "only a lepton with a mass can be light");
}

bool declare_particle(ModelReader *reader) {
    ModelParticle fresh = {0};
    Particle *particle = &fresh.particle;
    if (reader->file->particles.count == MAX_MODEL_PARTICLES)
        return FAIL(reader->error, "a model may have at most %d particles", MAX_MODEL_PARTICLES);
    if (!read_name(reader, "name", particle->name) || !read_name(reader, "antiname", particle->anti_name)) return false;
    /* As in UFO, a particle may be named as its own antiparticle. */
    if (strcasecmp(particle->name, particle->anti_name) == 0) memset(particle->anti_name, 0, MAX_PARTICLE_NAME);
    if (!read_code(reader, particle) || !read_spin_and_colour(reader, particle) || !read_charge(reader, particle) ||
        !read_mass_and_width(reader, &fresh))
        return false;
    if (particle->colour == 8 && particle->anti_name[0])
        return FAIL(reader->error, "the gluon is its own antiparticle");
    (void)snprintf(fresh.other_names[0], MAX_MODEL_TEXT, "%s", reader_text(reader, "other_names"));
    (void)snprintf(fresh.other_names[1], MAX_MODEL_TEXT, "%s", reader_text(reader, "other_antinames"));
    PUSH(reader->file->particles, fresh);
    return true;
}

bool declare_group(ModelReader *reader) {
    ParticleGroup group = {0};
    if (reader->file->groups.count == MAX_GROUPS)
        return FAIL(reader->error, "a model may have at most %d groups", MAX_GROUPS);
    if (!read_name(reader, "name", group.name)) return false;
    Strings words = {0};
    strings_add_words(&words, reader_text(reader, "members"));
    bool good = (words.count > 0 && words.count <= MAX_GROUP_MEMBERS) ||
                FAIL(reader->error, "a group has from 1 to %d members", MAX_GROUP_MEMBERS);
    for (; good && group.count < words.count; group.count++)
        good = model_file_particle_code(reader->file, words.items[group.count], &group.members[group.count],
                                        reader->error);
    strings_free(&words);
    if (good) PUSH(reader->file->groups, group);
    return good;
}
