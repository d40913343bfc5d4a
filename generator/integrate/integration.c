#include "integrate/run.h"

#include "integrate/survey.h"

#include <stdlib.h>
#include <string.h>

/* Rough microseconds for a point's kinematics, and for the densities of one that passes the cuts. */
static const double POINT_COST = 0.35, HIT_COST = 0.6;

/* What a job writes first. Then come its sums or, while the grids adapt, their statistics and the virtual sums. */
typedef struct {
    AmplitudeCounts counts;
    double invalid, hits;
    double sum[ORDER_COUNT], squares[ORDER_COUNT];
    double sizes, squared_sizes; /* of the weights that the grid records */
} JobTotals;

enum { JOB_HEAD = sizeof(JobTotals) / sizeof(double) };

/* Null, and only counts, until the state is allocated. */
static void *take_doubles(Integration *run, size_t count) {
    run->state_count += count;
    return run->state ? run->state + run->state_count - count : NULL;
}

static void lay_out_state(Integration *run) {
    const Problem *problem = &run->problem;
    const size_t terms = (size_t)problem->terms.borns.count, slots = 1 + (size_t)problem->bin_count;
    run->state_count = 0;
    run->sum_count = 2 * slots * (size_t)variation_count(&problem->beams);
    run->totals = take_doubles(run, sizeof(RunTotals) / sizeof(double));
    run->typical_virtual = take_doubles(run, terms);
    run->virtual_sums = take_doubles(run, 2 * terms);
    for (int i = 0; i < problem->strata.count; i++) {
        const Stratum *stratum = &problem->strata.items[i];
        StratumState *state = &run->strata[i];
        state->totals = take_doubles(run, sizeof(StratumTotals) / sizeof(double));
        state->grid = (Grid){stratum_axes(problem, stratum), stratum->terms.count, NULL};
        /* Loops are too dear to adapt a grid of their own. */
        state->grid.numbers =
            stratum->contribution == VIRTUAL_PART ? state[-1].grid.numbers : take_doubles(run, grid_size(&state->grid));
        state->sums = take_doubles(run, run->sum_count);
        state->replicas = take_doubles(run, slots * ORDER_COUNT * REPLICAS);
    }
}

Integration *integration_new(const IntegrationSetup *setup, Strings *warnings, Error *error) {
    Integration *run = allocate(1, sizeof *run);
    Problem *problem = &run->problem;
    PartonPoints accepted = {0};
    const bool good = problem_build(setup->description, setup->processes,
                                    amplitudes_of(setup->library, setup->contexts[0]), problem, warnings, error) &&
                      survey_borns(problem, &accepted, error) &&
                      (!problem->reals || check_corrections(problem, &accepted, error));
    free(accepted.items);
    if (!good) {
        integration_free(run);
        return NULL;
    }
    run->seed = setup->seed;
    sobol_directions(&run->directions);
    for (int i = 0; i < setup->worker_count; i++)
        PUSH(run->workers, worker_new(problem, amplitudes_of(setup->library, setup->contexts[i])));
    run->strata = allocate((size_t)problem->strata.count, sizeof *run->strata);
    lay_out_state(run);
    run->state = allocate(run->state_count, sizeof *run->state);
    lay_out_state(run);
    for (int i = 0; i < problem->strata.count; i++) grid_flatten(&run->strata[i].grid);
    return run;
}

void integration_free(Integration *run) {
    if (!run) return;
    for (int i = 0; i < run->workers.count; i++) worker_free(run->workers.items[i]);
    free((void *)run->workers.items);
    free(run->jobs.items);
    free(run->state);
    free(run->strata);
    problem_free(&run->problem);
    free(run);
}

double *integration_state(Integration *run, size_t *count) {
    *count = run->state_count;
    return run->state;
}

double integration_density_sample(const Integration *run) {
    const Pdf *pdf = run->problem.beams.pdf;
    if (!pdf) return 0;
    const PdfScale scale = pdf_scale(pdf, 100);
    Densities xf;
    pdf_densities(pdf, 0.01, &scale, 1, &xf);
    double sum = pdf_alphas(pdf, 100);
    for (int slot = 0; slot < PDF_SLOTS; slot++) sum += xf[slot];
    return sum;
}

size_t integration_output_size(const Integration *run, int job) {
    if (run->totals->is_adapted != 0) return JOB_HEAD + (size_t)run->jobs.items[job].replica_count * run->sum_count;
    const int stratum = run->jobs.items[job].stratum;
    return JOB_HEAD + (run->problem.strata.items[stratum].contribution == VIRTUAL_PART
                           ? 2 * (size_t)run->problem.terms.borns.count
                           : grid_size(&run->strata[stratum].grid));
}

static void record(const Stratum *stratum, const Grid *grid, const Event *event, const double *u, int term,
                   double *output) {
    JobTotals *totals = (JobTotals *)output;
    const double weights[ORDER_COUNT] = {event->lo, event->lo + event->correction};
    for (int order = 0; order < ORDER_COUNT; order++) {
        totals->sum[order] += weights[order];
        totals->squares[order] += square(weights[order]);
    }
    if (stratum->contribution == VIRTUAL_PART) {
        output[JOB_HEAD + 2 * event->term] += event->virtual_weight;
        output[JOB_HEAD + 2 * event->term + 1] +=
            event->virtual_weight > 0 ? event->virtual_weight * event->virtual_ratio : 0;
        return;
    }
    const double size = grid_record(grid, u, term, fabs(event->lo) + fabs(event->correction) / 2, output + JOB_HEAD);
    totals->sizes += size;
    totals->squared_sizes += size * size;
}

void integration_work(const Integration *run, int worker_index, int job_index, double *output) {
    const Job *job = &run->jobs.items[job_index];
    const Stratum *stratum = &run->problem.strata.items[job->stratum];
    const Grid *grid = &run->strata[job->stratum].grid;
    const bool is_adapted = run->totals->is_adapted != 0;
    Worker *worker = run->workers.items[worker_index];
    JobTotals *totals = (JobTotals *)output;
    memset(output, 0, integration_output_size(run, job_index) * sizeof *output);
    worker->amplitudes.counts = (AmplitudeCounts){0};
    worker->invalid = 0;
    const uint64_t stage = is_adapted ? 0 : 1 + (uint64_t)run->totals->adaptations;
    const uint64_t key = key_of(key_of(run->seed, stage), (uint64_t)job->stratum);
    const uint64_t points = (uint64_t)job->count * (uint64_t)job->replica_count;
    Sobol sobol;
    double u[EVENT_BATCH][MAX_DIMENSIONS];
    int terms[EVENT_BATCH];
    for (uint64_t done = 0; done < points;) {
        int count = 0;
        for (; count < EVENT_BATCH && done < points; count++, done++) {
            const uint64_t replica = done / job->count;
            if (done % job->count == 0)
                sobol_start(&sobol, &run->directions, grid->axes + 2, key_of(key, (uint64_t)job->replica + replica),
                            job->first);
            Event *event = &worker->events[count];
            sobol_next(&sobol, u[count]);
            const GridChoice choice = grid_map(grid, u[count], event->x);
            event->x[grid->axes] = u[count][grid->axes + 1];
            event->term = stratum->terms.items[terms[count] = choice.term];
            event->weight = choice.weight;
            event->sums = is_adapted ? output + JOB_HEAD + replica * run->sum_count : NULL;
        }
        evaluate_events(&run->problem, stratum, run->typical_virtual, worker, count);
        for (int i = 0; i < count; i++) {
            const Event *event = &worker->events[i];
            if (!event->has_born && !event->has_real) continue;
            totals->hits++;
            if (!is_adapted) record(stratum, grid, event, u[i], terms[i], output);
        }
    }
    totals->counts = worker->amplitudes.counts;
    totals->invalid = worker->invalid;
}

static void add_to(double *sums, const double *terms, size_t count) {
    for (size_t i = 0; i < count; i++) sums[i] += terms[i];
}

static double cost_of(const JobTotals *job, double points) {
    return POINT_COST * points + HIT_COST * job->hits + job->counts.cost;
}

static void absorb_adaptation(Integration *run, int stratum, const double *output, double points) {
    const JobTotals *job = (const JobTotals *)output;
    StratumTotals *totals = run->strata[stratum].totals;
    run->totals->adaptation_cost += cost_of(job, points);
    totals->cost = cost_of(job, points) / points;
    totals->hits = job->hits / points;
    for (int order = 0; order < ORDER_COUNT; order++) {
        totals->mean[order] = job->sum[order] / points;
        const double deviation = sqrt(fmax(0, job->squares[order] / points - square(totals->mean[order])));
        totals->error[order] = deviation / sqrt(points);
        /* Few points tend to miss the large weights, so a low figure is believed only by half. */
        totals->deviation[order] = fmax(deviation, (deviation + fmin(totals->deviation[order], 3 * deviation)) / 2);
    }
    if (run->problem.strata.items[stratum].contribution == VIRTUAL_PART)
        add_to(run->virtual_sums[0], output + JOB_HEAD, 2 * (size_t)run->problem.terms.borns.count);
    else
        grid_refine(&run->strata[stratum].grid, output + JOB_HEAD, square(job->sizes) / job->squared_sizes);
}

static void absorb_replica(const Integration *run, const Job *job, int index, const double *output) {
    const StratumState *state = &run->strata[job->stratum];
    const double *sums = output + JOB_HEAD + (size_t)index * run->sum_count;
    const int stride = 2 * variation_count(&run->problem.beams);
    add_to(state->sums, sums, run->sum_count);
    for (int slot = 0; slot <= run->problem.bin_count; slot++) {
        double *replica = state->replicas + slot * ORDER_COUNT * REPLICAS + job->replica + index;
        replica[LO * REPLICAS] += sums[slot * stride];
        replica[NLO * REPLICAS] += sums[slot * stride] + sums[slot * stride + 1];
    }
    state->totals->length = (double)job->first + job->count;
}

static void start_real_grids(const Integration *run) {
    const Stratum *strata = run->problem.strata.items;
    for (int i = 0; i < run->problem.strata.count; i++) {
        int born = 0;
        while (strata[born].channel != strata[i].channel) born++;
        if (strata[i].contribution == REAL_PART)
            grid_inherit(&run->strata[i].grid, &run->strata[born].grid,
                         phase_space_dimensions(&run->problem.collision));
    }
}

void integration_absorb(Integration *run, double *const *outputs) {
    RunTotals *totals = run->totals;
    double points = 0;
    for (int i = 0, first = 0; i < run->jobs.count; i++) {
        const Job *job = &run->jobs.items[i];
        const JobTotals *found = (const JobTotals *)outputs[i];
        totals->points += (double)job->count * job->replica_count;
        totals->invalid += found->invalid;
        totals->counts.evaluated += found->counts.evaluated;
        totals->counts.rescued += found->counts.rescued;
        totals->counts.unstable += found->counts.unstable;
        if (totals->is_adapted != 0) {
            for (int r = 0; r < job->replica_count; r++) absorb_replica(run, job, r, outputs[i]);
            continue;
        }
        points += job->count;
        if (i > first) add_to(outputs[first], outputs[i], integration_output_size(run, i));
        if (i + 1 < run->jobs.count && job[1].stratum == job->stratum) continue;
        absorb_adaptation(run, job->stratum, outputs[first], points);
        first = i + 1;
        points = 0;
    }
    if (totals->is_adapted != 0) return;
    for (int i = 0; i < run->problem.terms.borns.count; i++)
        if (run->virtual_sums[i][0] > 0) run->typical_virtual[i] = run->virtual_sums[i][1] / run->virtual_sums[i][0];
    if (++totals->adaptations == BORN_ADAPTATIONS) start_real_grids(run);
}
