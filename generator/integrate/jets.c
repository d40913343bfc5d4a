#include "integrate/jets.h"

#include <string.h>

typedef struct {
    Momentum p;
    double rapidity, to_beam;
} Cluster;

static Cluster cluster_of(JetAlgorithm algorithm, Momentum p) {
    const double pt2 = pt_squared(p);
    return (Cluster){p, rapidity(p), algorithm == JETS_KT ? pt2 : algorithm == JETS_ANTI_KT ? 1 / pt2 : 1};
}

static int cluster_inclusively(const JetDefinition *definition, Momentum *jets, int count) {
    Cluster clusters[MAX_PARTONS];
    for (int i = 0; i < count; i++) clusters[i] = cluster_of(definition->algorithm, jets[i]);
    const double radius2 = square(definition->radius);
    int found = 0;
    while (count > 0) {
        int first = 0, second = -1;
        double least = INFINITY;
        for (int i = 0; i < count; i++) {
            const Cluster *a = &clusters[i];
            if (a->to_beam < least) least = a->to_beam, first = i, second = -1;
            for (int j = 0; j < i; j++) {
                const Cluster *b = &clusters[j];
                const double rapidity_gap2 = square(a->rapidity - b->rapidity);
                if (rapidity_gap2 >= radius2) continue;
                const double distance =
                    fmin(a->to_beam, b->to_beam) * (rapidity_gap2 + square(azimuth_between(a->p, b->p))) / radius2;
                if (distance < least) least = distance, first = i, second = j;
            }
        }
        if (second < 0)
            jets[found++] = clusters[first].p;
        else
            clusters[second] = cluster_of(definition->algorithm, plus(clusters[first].p, clusters[second].p));
        clusters[first] = clusters[--count];
    }
    return found;
}

static int cluster_durham(double resolution, Momentum *jets, int count) {
    for (;;) {
        int first = -1, second = -1;
        double least = resolution;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                const double distance = 2 * square(fmin(jets[i].e, jets[j].e)) * one_minus_cosine(jets[i], jets[j]);
                if (distance < least) least = distance, first = i, second = j;
            }
        }
        if (first < 0) return count;
        jets[second] = plus(jets[first], jets[second]);
        jets[first] = jets[--count];
    }
}

static bool is_kept(const JetDefinition *definition, Momentum jet) {
    return pt_squared(jet) >= square(definition->min_pt) &&
           (isinf(definition->max_rapidity) || fabs(rapidity(jet)) < definition->max_rapidity) &&
           (isinf(definition->max_eta) || fabs(pseudorapidity(jet)) < definition->max_eta);
}

int find_jets(const JetDefinition *definition, const Momentum *partons, int count, double energy, Momentum *jets) {
    const bool is_durham = definition->algorithm == JETS_DURHAM;
    memcpy(jets, partons, (size_t)count * sizeof *jets);
    if (count > 1)
        count = is_durham ? cluster_durham(definition->ycut * energy * energy, jets, count)
                          : cluster_inclusively(definition, jets, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const Momentum jet = jets[i];
        if (!is_kept(definition, jet)) continue;
        int place = kept++;
        for (; place > 0 && (is_durham ? jets[place - 1].e < jet.e : pt_squared(jets[place - 1]) < pt_squared(jet));
             place--)
            jets[place] = jets[place - 1];
        jets[place] = jet;
    }
    return kept;
}
