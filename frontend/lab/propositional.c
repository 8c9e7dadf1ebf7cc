/* The families in DIMACS. */
#include "frontend/lab/generators.h"
#include "theories/random.h"

#include <inttypes.h>
#include <stdlib.h>

static void write_header(const specimen *s, FILE *out, uint64_t variables, uint64_t clauses) {
    fprintf(out, "c %s, N = %u: %s\n", s->family->name, s->n, s->family->summary);
    fprintf(out, "p cnf %" PRIu64 " %" PRIu64 "\n", variables, clauses);
}

static uint32_t random_below(uint64_t *state, uint32_t bound) {
    return (uint32_t)(next_random(state) % bound);
}

/* Variable i·N + j + 1 says that pigeon i sits in hole j. */
bool write_pigeonhole(const specimen *s, FILE *out) {
    const uint32_t n = s->n;
    write_header(s, out, (uint64_t)n * (n + 1), n + 1 + (uint64_t)n * n * (n + 1) / 2);
    for (uint32_t pigeon = 0; pigeon <= n; pigeon++) {
        for (uint32_t hole = 1; hole <= n; hole++) {
            fprintf(out, "%u ", pigeon * n + hole);
        }
        fputs("0\n", out);
    }
    for (uint32_t hole = 1; hole <= n; hole++) {
        for (uint32_t pigeon = 0; pigeon <= n; pigeon++) {
            for (uint32_t other = pigeon + 1; other <= n; other++) {
                fprintf(out, "-%u -%u 0\n", pigeon * n + hole, other * n + hole);
            }
        }
    }
    return true;
}

/* One clause against each assignment of the edges whose parity is not `odd`. */
static void write_parity(FILE *out, const uint32_t *edges, uint32_t degree, bool odd) {
    for (uint32_t bits = 0; bits < 1U << degree; bits++) {
        if (__builtin_parity(bits) != odd) {
            for (uint32_t i = 0; i < degree; i++) {
                fprintf(out, "%s%u ", (bits >> i & 1U) ? "-" : "", edges[i]);
            }
            fputs("0\n", out);
        }
    }
}

/* The graph is a union of random cycles through all vertices, so it is regular and connected. Only
 * the first vertex has an odd charge. */
bool write_tseitin(const specimen *s, FILE *out) {
    const uint32_t n = s->n;
    uint32_t *tour = calloc(n, sizeof *tour);
    uint32_t(*edges)[GREATEST_DEGREE] = calloc(n, sizeof *edges);
    const bool ok = tour != NULL && edges != NULL;
    uint64_t state = s->seed;
    uint32_t edge_count = 0;
    for (uint32_t slot = 0; ok && slot < s->degree; slot += 2) {
        for (uint32_t i = 0; i < n; i++) {
            const uint32_t j = random_below(&state, i + 1);
            tour[i] = tour[j];
            tour[j] = i;
        }
        for (uint32_t i = 0; i < n; i++) {
            edges[tour[i]][slot] = edges[tour[(i + 1) % n]][slot + 1] = ++edge_count;
        }
    }
    if (ok) {
        write_header(s, out, edge_count, (uint64_t)n << (s->degree - 1));
    }
    for (uint32_t vertex = 0; ok && vertex < n; vertex++) {
        write_parity(out, edges[vertex], s->degree, vertex == 0);
    }
    free(tour);
    free(edges);
    return ok;
}

/* About where random k-SAT turns unsatisfiable: measured up to k = 7, and beyond that the
 * asymptotic 2^k ln 2 − (1 + ln 2) / 2. */
static double threshold(uint32_t k) {
    static const double MEASURED[] = {0, 1, 1, 4.26, 9.93, 21.12, 43.37, 87.79};
    return k < sizeof MEASURED / sizeof *MEASURED ? MEASURED[k] : (1U << k) * 0.693147 - 0.846574;
}

static void write_random_clause(const specimen *s, FILE *out, uint64_t *state) {
    uint32_t chosen[WIDEST_RANDOM_CLAUSE];
    for (uint32_t count = 0; count < s->width;) {
        chosen[count] = 1 + random_below(state, s->n);
        uint32_t first = 0;
        while (chosen[first] != chosen[count]) {
            first++;
        }
        if (first == count) {
            fprintf(out, "%s%u ", random_below(state, 2) ? "-" : "", chosen[count++]);
        }
    }
    fputs("0\n", out);
}

bool write_random(const specimen *s, FILE *out) {
    const double ratio = s->ratio > 0 ? s->ratio : threshold(s->width);
    const uint64_t clauses = ((uint64_t)(2 * ratio * s->n) + 1) / 2;
    uint64_t state = s->seed;
    write_header(s, out, s->n, clauses);
    for (uint64_t i = 0; i < clauses && !ferror(out); i++) {
        write_random_clause(s, out, &state);
    }
    return true;
}

/* A node is pebbled if one of its variables v and v + 1 is true. The bottom row is pebbled, so is a
 * node whose two supports are, and the top is not. */
bool write_pebbling(const specimen *s, FILE *out) {
    const uint32_t n = s->n;
    const uint32_t nodes = n * (n + 1) / 2;
    write_header(s, out, 2 * (uint64_t)nodes, n + 4 * (uint64_t)(nodes - n) + 2);
    uint32_t v = 1;
    for (; v < 2 * n; v += 2) {
        fprintf(out, "%u %u 0\n", v, v + 1);
    }
    for (uint32_t width = n - 1; width > 0; width--) {
        for (uint32_t i = 0; i < width; i++, v += 2) {
            const uint32_t left = v - 2 * (width + 1);
            for (uint32_t choice = 0; choice < 4; choice++) {
                fprintf(out, "-%u -%u %u %u 0\n", left + choice / 2, left + 2 + choice % 2, v,
                        v + 1);
            }
        }
    }
    fprintf(out, "-%u 0\n-%u 0\n", v - 2, v - 1);
    return true;
}
