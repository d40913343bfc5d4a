/* How currents lie in memory; the generator reads this too. SPDX-License-Identifier: MIT */
#ifndef CUTLER_LAYOUT_H
#define CUTLER_LAYOUT_H

/* A gauge field is its potential A^mu, then its strength G^(mu nu) = [P^mu + A^mu, P^nu + A^nu] in the order 01, 02,
 * 03, 12, 13, 23. Where it meets a loop, the seagull term A.A follows. */
enum { STRENGTH = 4, FIELD_SIZE = 10, SEAGULL = 10, SUBTREE_SIZE = 11 };

/* A vector boson with its couplings is one vector for left-handed fermions, then one for right-handed ones. A scalar is
 * two such numbers, padded to the size of a spinor. */
enum { CHIRAL_SIZE = 8, YUKAWA_SIZE = 4 };

/* The most components of a loop line: a gluon's four and a ghost. */
enum { MAX_LINE_SIZE = 5 };

/* The most distinct entries in the matrix by which a vertex acts on a loop line, with its slopes. */
enum { MAX_MATRIX_SIZE = 18 };

/* A loop is cut open with this many unit vectors at once. */
enum { COLUMNS = 4 };

/* The colour matrices of more would outweigh all else in a library. */
enum { MAX_CORRELATED_PARTONS = 7 };

/* Index 0 is no mass. The six quarks have their PDG codes, and a model's other masses follow. */
enum { MASS_COUNT = 24 };

#endif
