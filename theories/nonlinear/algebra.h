/* Trusted: integer polynomials at points with real algebraic coordinates, over FLINT and Calcium.
 *
 * Every result is exact. Balls are rigorous enclosures, and one that is too wide decides nothing.
 * Like GMP, those libraries end the process when memory runs out.
 */
#ifndef LKPT_THEORIES_NONLINEAR_ALGEBRA_H
#define LKPT_THEORIES_NONLINEAR_ALGEBRA_H

#include "module.h"
#include "signs.h"

#include <flint/fmpq_mpoly.h>
#include <qqbar.h>

/* Polynomials in the variables 0 to count − 1, and a point. Variable `count` is spare. */
typedef struct {
    slong count;
    fmpq_mpoly_ctx_t fractions;
    const fmpz_mpoly_ctx_struct *ring;
    qqbar_srcptr *point; /* its owner keeps the coordinates alive */
    slong *degrees;      /* scratch, like `exponents` */
    ulong *exponents;
} space;

/* Distinct real numbers in rising order. Zeroed memory holds none. */
typedef struct {
    qqbar_ptr at;
    slong count;
} root_list;

/* algebra.c */
void space_init(space *s, slong count);
void space_clear(space *s);
void roots_clear(root_list *roots);
void coefficient_of(const space *s, fmpz_mpoly_t c, const fmpz_mpoly_t p, slong x, slong power);
/* The greatest variable of p; −1 for a constant. */
slong top_variable(const space *s, const fmpz_mpoly_t p);
/* The point must have a coordinate for each variable of p. */
int sign_at(const space *s, const fmpz_mpoly_t p);
/* The real roots of p in x, with its other variables at the point. None if p vanishes for all x. */
root_list roots_at(const space *s, const fmpz_mpoly_t p, slong x);
/* The sign of p where x is between the roots i − 1 and i, and the rest at the point. */
int sign_in_interval(const space *s, const fmpz_mpoly_t p, slong x, const root_list *roots,
                     slong i);
/* A short binary fraction strictly between a and b, with a < b. NULL stands for an infinity. */
void choose_between(qqbar_t r, qqbar_srcptr a, qqbar_srcptr b);

/* mend.c */
bool flint_is_mended(void);

/* isolate.c. p is not 0. */
root_list real_roots(const fmpz_poly_t p);

/* polynomials.c: reading terms, with the `unknowns` as variables 0, 1 and so on. */
typedef struct reading reading;
reading *reading_new(lkpt_kernel *k, const space *s, const lkpt_term *unknowns, size_t count);
void reading_free(reading *r);

/* A literal holds if the sign of `polynomial` is among `signs`; or, with an index, if the sign of
 * its top variable less its root of that index is. The polynomial is primitive, and its first
 * coefficient is positive. */
typedef struct {
    fmpz_mpoly_t polynomial;
    slong index;
    unsigned signs;
} condition;

/* These return NULL, or what is wrong. The polynomials must be initialised. */
const char *read_term(reading *r, lkpt_term t, fmpq_mpoly_t p);
const char *read_literal(reading *r, lkpt_formula a, condition *c);

/* values.c. A value is a number, or the root of its minimal polynomial: see LKPT_ROOT. */
void import_fraction(fmpq_t r, const lkpt_rational *q);
void export_fraction(lkpt_rational *r, const fmpz_t numerator, const fmpz_t denominator);
void set_rational(qqbar_t r, const lkpt_rational *q);
void get_rational(lkpt_rational *r, const qqbar_t q);
bool emit_value(const qqbar_t value, number_sink *emit, void *context);
const char *calculate_exactly(lkpt_kernel *k, lkpt_kind kind, const lkpt_term *values, size_t count,
                              number_sink *emit, void *context);

#endif
