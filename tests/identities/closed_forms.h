/* Known one-loop gluon amplitudes, for points with every leg outgoing. Nothing here calls cutler. */
#ifndef IDENTITIES_CLOSED_FORMS_H
#define IDENTITIES_CLOSED_FORMS_H

#include "identities/kinematics.h"

/* The square of the sum of `count` momenta from leg `first` on, cyclically. */
double invariant(const Point *point, int first, int count);
/* log(-s/mu^2 - i0) */
double complex log_of(double s, double mu);

/* The modulus of the tree in which legs i and j differ in helicity from all others. */
double parke_taylor(const Point *point, int i, int j);
/* Of a gluon loop, over the tree. */
double complex single_pole(const Point *point, double mu);
/* The cut-constructible finite part of + + - ... - for 4 to 6 gluons, over the tree. */
double complex adjacent_cut_part(const Point *point, double mu);
/* The modulus of + + ... +. */
double all_plus(const Point *point);
/* + + + + with a quark or scalar of this squared mass in the loop, over the same without mass. The quadrature needs an
 * imaginary part, or a point below threshold. */
double complex massive_all_plus(const Point *point, double complex mass2);

#endif
