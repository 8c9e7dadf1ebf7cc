/* The general cases of lkpt/rational.h: word-sized fractions, and GMP where words overflow. */
#include <lkpt/rational.h>

#include <stdlib.h>
#include <string.h>

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8, "a limb and a long must each be a word");

static int64_t denominator(const lkpt_rational *a) {
    return a->den_less_one + 1;
}

static uint64_t magnitude(int64_t n) {
    return n < 0 ? -(uint64_t)n : (uint64_t)n;
}

/* One division brings the operands to the same size; Stein's binary algorithm does the rest. */
static int64_t word_gcd(int64_t x, int64_t y) {
    uint64_t a = magnitude(x) < magnitude(y) ? magnitude(x) : magnitude(y);
    uint64_t b = magnitude(x) < magnitude(y) ? magnitude(y) : magnitude(x);
    if (a <= 1) {
        return (int64_t)(a == 0 ? b : 1);
    }
    b %= a;
    if (b == 0) {
        return (int64_t)a;
    }
    const int twos = __builtin_ctzll(a | b);
    a >>= __builtin_ctzll(a);
    while (b != 0) {
        b >>= __builtin_ctzll(b);
        const uint64_t smaller = a < b ? a : b;
        b = a < b ? b - a : a - b;
        a = smaller;
    }
    return (int64_t)(a << twos);
}

/* Big values live in GMP's own allocator, so that running out of memory is handled in one place. */
static mpq_ptr make_big(lkpt_rational *r) {
    if (!lkpt_q_is_big(r)) {
        void *(*allocate)(size_t) = NULL;
        mp_get_memory_functions(&allocate, NULL, NULL);
        r->big = allocate(sizeof *r->big);
        r->den_less_one = -1;
        mpq_init(r->big);
    }
    return r->big;
}

static void set_words(lkpt_rational *r, int64_t num, int64_t den) {
    if (lkpt_q_is_big(r)) {
        void (*release)(void *, size_t) = NULL;
        mp_get_memory_functions(NULL, NULL, &release);
        mpq_clear(r->big);
        release(r->big, sizeof *r->big);
    }
    r->num = num;
    r->den_less_one = den - 1;
}

static bool fits_word(mpz_srcptr z) {
    return mpz_size(z) <= 1 && mpz_getlimbn(z, 0) <= INT64_MAX;
}

static void shrink(lkpt_rational *r) {
    if (fits_word(mpq_numref(r->big)) && fits_word(mpq_denref(r->big))) {
        set_words(r, mpz_get_si(mpq_numref(r->big)), mpz_get_si(mpq_denref(r->big)));
    }
}

/* Lets GMP read a word-sized rational without allocating. */
typedef struct {
    mpq_t value;
    mp_limb_t num;
    mp_limb_t den;
} view;

static mpq_srcptr look(view *v, const lkpt_rational *a) {
    if (lkpt_q_is_big(a)) {
        return a->big;
    }
    v->num = magnitude(a->num);
    v->den = (mp_limb_t)denominator(a);
    mpz_roinit_n(mpq_numref(v->value), &v->num, lkpt_q_sign(a));
    mpz_roinit_n(mpq_denref(v->value), &v->den, 1);
    return v->value;
}

/* Applies `on_integers` where it is given and can be, since it spares GMP the search for factors.
 */
static void apply(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b,
                  void (*on_integers)(mpz_ptr, mpz_srcptr, mpz_srcptr),
                  void (*on_rationals)(mpq_ptr, mpq_srcptr, mpq_srcptr)) {
    view first;
    view second;
    const bool integers = on_integers && lkpt_q_is_integer(a) && lkpt_q_is_integer(b);
    mpq_srcptr x = look(&first, a);
    mpq_srcptr y = look(&second, b);
    mpq_ptr result = make_big(r);
    if (integers) {
        on_integers(mpq_numref(result), mpq_numref(x), mpq_numref(y));
        mpz_set_ui(mpq_denref(result), 1);
    } else {
        on_rationals(result, x, y);
    }
    shrink(r);
}

static bool both_words(const lkpt_rational *a, const lkpt_rational *b) {
    return !lkpt_q_is_big(a) && !lkpt_q_is_big(b);
}

/* r = a + num / den, unless a word overflows. Knuth, TAOCP 4.5.1. */
static bool add_words(lkpt_rational *r, const lkpt_rational *a, int64_t num, int64_t den) {
    const int64_t common = den == denominator(a) ? den : word_gcd(denominator(a), den);
    const int64_t a_part = denominator(a) / common;
    int64_t left = 0;
    int64_t right = 0;
    int64_t sum = 0;
    if (__builtin_mul_overflow(a->num, den / common, &left) ||
        __builtin_mul_overflow(num, a_part, &right) || __builtin_add_overflow(left, right, &sum) ||
        sum == INT64_MIN) {
        return false;
    }
    const int64_t factor = word_gcd(sum, common);
    int64_t product = 0;
    if (__builtin_mul_overflow(a_part, den / factor, &product)) {
        return false;
    }
    set_words(r, sum / factor, product);
    return true;
}

/* r = a * num / den, unless a word overflows. */
static bool mul_words(lkpt_rational *r, const lkpt_rational *a, int64_t num, int64_t den) {
    const int64_t first = word_gcd(a->num, den);
    const int64_t second = word_gcd(num, denominator(a));
    int64_t top = 0;
    int64_t bottom = 0;
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): no denominator is 0, so no gcd is */
    if (__builtin_mul_overflow(a->num / first, num / second, &top) || top == INT64_MIN ||
        __builtin_mul_overflow(denominator(a) / second, den / first, &bottom)) {
        return false;
    }
    set_words(r, top, bottom);
    return true;
}

void lkpt_q_set_general(lkpt_rational *r, const lkpt_rational *a) {
    if (lkpt_q_is_big(a)) {
        mpq_set(make_big(r), a->big);
    } else {
        set_words(r, a->num, denominator(a));
    }
}

void lkpt_q_add_general(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    if (!both_words(a, b) || !add_words(r, a, b->num, denominator(b))) {
        apply(r, a, b, mpz_add, mpq_add);
    }
}

void lkpt_q_sub_general(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    if (!both_words(a, b) || !add_words(r, a, -b->num, denominator(b))) {
        apply(r, a, b, mpz_sub, mpq_sub);
    }
}

void lkpt_q_mul_general(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    if (!both_words(a, b) || !mul_words(r, a, b->num, denominator(b))) {
        apply(r, a, b, mpz_mul, mpq_mul);
    }
}

void lkpt_q_div(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    const int sign = lkpt_q_sign(b);
    if (!both_words(a, b) || !mul_words(r, a, sign * denominator(b), sign * b->num)) {
        apply(r, a, b, NULL, mpq_div);
    }
}

void lkpt_q_addmul_general(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    if (lkpt_q_is_big(r) && lkpt_q_is_integer(r) && lkpt_q_is_integer(a) && lkpt_q_is_integer(b)) {
        view first;
        view second;
        mpz_addmul(mpq_numref(r->big), mpq_numref(look(&first, a)), mpq_numref(look(&second, b)));
        shrink(r);
        return;
    }
    lkpt_rational product = lkpt_q_integer(0);
    lkpt_q_mul(&product, a, b);
    lkpt_q_add(r, r, &product);
    lkpt_q_clear(&product);
}

int lkpt_q_compare_general(const lkpt_rational *a, const lkpt_rational *b) {
    if (both_words(a, b)) {
        const __int128 left = (__int128)a->num * denominator(b);
        const __int128 right = (__int128)b->num * denominator(a);
        return (left > right) - (left < right);
    }
    view first;
    view second;
    return mpq_cmp(look(&first, a), look(&second, b));
}

void lkpt_q_floor(lkpt_rational *r, const lkpt_rational *a) {
    if (!lkpt_q_is_big(a)) {
        set_words(r, a->num / denominator(a) - (a->num % denominator(a) < 0), 1);
        return;
    }
    mpq_ptr result = make_big(r);
    mpz_fdiv_q(mpq_numref(result), mpq_numref(a->big), mpq_denref(a->big));
    mpz_set_ui(mpq_denref(result), 1);
    shrink(r);
}

static void gcd_of_rationals(mpq_ptr r, mpq_srcptr a, mpq_srcptr b) {
    mpz_gcd(mpq_numref(r), mpq_numref(a), mpq_numref(b));
    mpz_lcm(mpq_denref(r), mpq_denref(a), mpq_denref(b));
}

void lkpt_q_gcd(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    if (a->den_less_one == 0 && b->den_less_one == 0) {
        set_words(r, word_gcd(a->num, b->num), 1);
    } else {
        apply(r, a, b, mpz_gcd, gcd_of_rationals);
    }
}

void lkpt_q_from_mpq(lkpt_rational *r, mpq_srcptr a) {
    mpq_set(make_big(r), a);
    shrink(r);
}

void lkpt_q_to_mpq(mpq_ptr r, const lkpt_rational *a) {
    view v;
    mpq_set(r, look(&v, a));
}

/* The integer that `count` decimal digits spell. */
static void read_digits(lkpt_rational *r, const char *digits, size_t count) {
    enum { WORD_DIGITS = 18 };
    if (count <= WORD_DIGITS) {
        int64_t n = 0;
        for (size_t i = 0; i < count; i++) {
            n = 10 * n + (digits[i] - '0');
        }
        set_words(r, n, 1);
        return;
    }
    void *(*allocate)(size_t) = NULL;
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(&allocate, NULL, &release);
    char *copy = memcpy(allocate(count + 1), digits, count);
    copy[count] = '\0';
    mpq_set_str(make_big(r), copy, 10);
    release(copy, count + 1);
    shrink(r);
}

static void power_of_ten(lkpt_rational *r, size_t exponent) {
    mpq_ptr result = make_big(r);
    mpz_ui_pow_ui(mpq_numref(result), 10, exponent);
    mpz_set_ui(mpq_denref(result), 1);
    shrink(r);
}

bool lkpt_q_parse(lkpt_rational *r, const char *text) {
    const char *whole = text + (text[0] == '-');
    const size_t whole_length = strspn(whole, "0123456789");
    const char mark = whole[whole_length];
    const char *part = whole + whole_length + (mark == '.' || mark == '/');
    const size_t part_length = strspn(part, "0123456789");
    if (whole_length == 0 || part[part_length] != '\0' || (mark != '\0' && part_length == 0) ||
        (mark == '/' && strspn(part, "0") == part_length)) {
        return false;
    }
    lkpt_rational tail = lkpt_q_integer(0);
    read_digits(r, whole, whole_length);
    read_digits(&tail, part, part_length);
    if (mark == '/') {
        lkpt_q_div(r, r, &tail);
    } else if (!lkpt_q_is_zero(&tail)) {
        lkpt_rational scale = lkpt_q_integer(0);
        power_of_ten(&scale, part_length);
        lkpt_q_div(&tail, &tail, &scale);
        lkpt_q_add(r, r, &tail);
        lkpt_q_clear(&scale);
    }
    lkpt_q_clear(&tail);
    if (whole != text) {
        lkpt_q_negate(r);
    }
    return true;
}

char *lkpt_q_text(const lkpt_rational *a) {
    view v;
    mpq_srcptr value = look(&v, a);
    char *text =
        malloc(mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3);
    if (text) {
        mpq_get_str(text, 10, value);
    }
    return text;
}
