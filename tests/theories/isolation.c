/* The checker's algebra against other ways to the same results: real roots against Calcium's search
 * for all complex ones, and subresultants against FLINT's determinants. */
#include "tests/kernel/fixture.h"
#include "theories/nonlinear/cell.h"

#include <flint/fmpz_mat.h>

static void assert_same_roots(const fmpz_poly_t p) {
    const slong degree = fmpz_poly_degree(p);
    qqbar_ptr all = _qqbar_vec_init(degree);
    qqbar_roots_fmpz_poly(all, p, 0); /* the real ones first, from the greatest down */
    root_list own = real_roots(p);
    slong left = own.count;
    for (slong i = 0; i < degree && qqbar_is_real(all + i); i++) {
        if (i == 0 || !qqbar_equal(all + i, all + i - 1)) {
            assert_true(left > 0);
            assert_true(qqbar_equal(all + i, own.at + --left));
        }
    }
    assert_int_equal(left, 0);
    roots_clear(&own);
    _qqbar_vec_clear(all, degree);
}

TEST(random_products_have_the_roots_that_calcium_finds) {
    fmpz_poly_t p;
    fmpz_poly_t factor;
    fmpz_poly_init(p);
    fmpz_poly_init(factor);
    for (int round = 0; round < 150; round++) {
        fmpz_poly_set_si(p, below(2) ? -6 : 1);
        for (uint64_t factors = 1 + below(3); factors > 0; factors--) {
            const uint64_t range = UINT64_C(2) << below(20);
            fmpz_poly_zero(factor);
            for (slong i = 0, degree = 1 + (slong)below(4); i <= degree; i++) {
                const slong c = (slong)below(2 * range) - (slong)range;
                fmpz_poly_set_coeff_si(factor, i, c == 0 && i == degree ? 1 : c);
            }
            fmpz_poly_pow(factor, factor, 1 + below(2));
            fmpz_poly_mul(p, p, factor);
        }
        assert_same_roots(p);
    }
    fmpz_poly_clear(p);
    fmpz_poly_clear(factor);
}

/* Mignotte's z⁹ − 2(a·z − 1)² has two roots within a^−5 of 1/a. */
TEST(roots_that_nearly_touch_are_told_apart) {
    const slong a = 1000003;
    fmpz_poly_t p;
    fmpz_poly_init(p);
    fmpz_poly_set_coeff_si(p, 9, 1);
    fmpz_poly_set_coeff_si(p, 2, -2 * a * a);
    fmpz_poly_set_coeff_si(p, 1, 4 * a);
    fmpz_poly_set_coeff_si(p, 0, -2);
    assert_same_roots(p);
    fmpz_poly_clear(p);
}

/* Rows xⁱ·p and xⁱ·q of the Sylvester matrix, cut to a square. */
static void sylvester_minor(fmpz_t minor, const fmpz_poly_t p, const fmpz_poly_t q, slong j) {
    const slong p_rows = fmpz_poly_degree(q) - j;
    const slong size = p_rows + fmpz_poly_degree(p) - j;
    fmpz_mat_t m;
    fmpz_mat_init(m, size, size);
    for (slong row = 0; row < size; row++) {
        const fmpz_poly_struct *own = row < p_rows ? p : q;
        const slong shift = row < p_rows ? row : row - p_rows;
        for (slong i = 0; i < own->length && shift + i < size; i++) {
            fmpz_set(fmpz_mat_entry(m, row, shift + i), own->coeffs + own->length - 1 - i);
        }
    }
    fmpz_mat_det(minor, m);
    fmpz_mat_clear(m);
}

TEST(subresultant_coefficients_are_minors_of_the_sylvester_matrix) {
    space s;
    space_init(&s, 1);
    fmpz_poly_struct dense[2];
    fmpz_mpoly_struct sparse[3];
    fmpz values[2] = {0};
    for (int round = 0; round < 300; round++) {
        for (size_t i = 0; i < 2; i++) {
            fmpz_poly_init(dense + i);
            for (slong power = 0, degree = 2 + (slong)below(4); power <= degree; power++) {
                const slong c = power == degree ? 1 + (slong)below(2) : (slong)below(3) - 1;
                fmpz_poly_set_coeff_si(dense + i, power, c);
            }
            fmpz_mpoly_init(sparse + i, s.ring);
            fmpz_mpoly_set_fmpz_poly(sparse + i, dense + i, 0, s.ring);
        }
        fmpz_mpoly_init(sparse + 2, s.ring);
        for (slong j = 0; j < dense[0].length - 1 && j < dense[1].length; j++) {
            assert_true(subresultant(&s, sparse + 2, sparse, sparse + 1, 0, j));
            fmpz_mpoly_get_fmpz(values, sparse + 2, s.ring);
            sylvester_minor(values + 1, dense, dense + 1, j);
            assert_int_equal(fmpz_cmpabs(values, values + 1), 0);
        }
        for (size_t i = 0; i < 3; i++) {
            fmpz_mpoly_clear(sparse + i, s.ring);
        }
        fmpz_poly_clear(dense);
        fmpz_poly_clear(dense + 1);
    }
    space_clear(&s);
}

TEST(a_root_near_the_bound_is_found) {
    fmpz_poly_t p;
    fmpz_poly_init(p);
    assert_int_equal(fmpz_poly_set_str(p, "4  1 -36 -6 1"), 0);
    assert_same_roots(p);
    fmpz_poly_clear(p);
}

TEST(a_residue_is_negative_only_if_it_is_signed_and_above_the_middle) {
    mp_limb_t middle[] = {UINT64_C(1) << 63U, 0};
    mp_limb_t above[] = {middle[0] + 1, 0};
    const mp_ptr residues[] = {middle, above};
    fmpz *values = _fmpz_vec_init(2);
    for (slong is_signed = 0; is_signed < 2; is_signed++) {
        _fmpz_vec_set_fft(values, 2, residues, 1, is_signed);
        assert_true(fmpz_equal_ui(values, middle[0]));
        assert_true(is_signed ? fmpz_equal_si(values + 1, INT64_MIN)
                              : fmpz_equal_ui(values + 1, above[0]));
    }
    _fmpz_vec_clear(values, 2);
}
