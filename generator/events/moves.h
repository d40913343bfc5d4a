/* Boosts, reflections and rescalings of momenta (E, px, py, pz). Directions are unit vectors in the same layout. */
#ifndef EVENTS_MOVES_H
#define EVENTS_MOVES_H

#include <stdint.h>

double space_length(const double p[4]);
void direction_of(const double p[4], double direction[4]);
void draw_direction(uint64_t *stream, double direction[4]);
/* At a random azimuth around the axis, with this value of 1 - cos(angle). */
void draw_direction_near(uint64_t *stream, const double axis[4], double one_minus_cosine, double direction[4]);

/* From the rest frame of `total`, whose mass this is. */
void boost_with(const double total[4], double mass, double p[4]);
/* Along +z. It loses no digits, however fast. */
void boost_along_beam(double rapidity, double mass, double p[4]);
/* In the plane that takes one direction to the other. */
void reflect(const double from[4], const double to[4], double p[4]);

/* Boosts legs to their rest frame, and scales their three-momenta until they have this kinetic energy. */
void balance(int count, const double *mass, double kinetic_energy, double p[][4]);

#endif
