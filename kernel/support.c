/* Refusals, memory and stamps: what every other file of the kernel leans on. */
#include "kernel/kernel.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Keeps every index, and twice every index, within 32 bits. */
#define MOST_ITEMS ((size_t)1 << 30U)

bool refuse(lkpt_kernel *k, lkpt_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(k->reason, sizeof k->reason, format, arguments);
    va_end(arguments);
    k->status = status;
    return false;
}

bool refuse_handle(lkpt_kernel *k, uint64_t handle, const char *what) {
    if (handle == LKPT_NONE) {
        return k->status == LKPT_ACCEPTED && refuse(k, LKPT_BAD_HANDLE, "no %s was given", what);
    }
    return refuse(k, LKPT_BAD_HANDLE,
                  "the handle names no live %s of this kernel: it is stale, forged or foreign",
                  what);
}

lkpt_status lkpt_refusal(const lkpt_kernel *k) {
    return k->status;
}

const char *lkpt_reason(const lkpt_kernel *k) {
    return k->reason;
}

/* `items` is the address of the array's pointer, whatever that points to. */
bool grow(lkpt_kernel *k, void *items, size_t *capacity, size_t needed, size_t size) {
    if (needed > MOST_ITEMS) {
        return refuse(k, LKPT_OUT_OF_MEMORY, "a table would pass the limit of 2^30 entries");
    }
    const size_t larger = needed > 2 * *capacity ? needed : 2 * *capacity;
    const size_t wanted = larger < MOST_ITEMS ? larger : MOST_ITEMS;
    void *block = NULL;
    memcpy(&block, items, sizeof block);
    block = realloc(block, wanted * size);
    if (!block) {
        return refuse(k, LKPT_OUT_OF_MEMORY, "out of memory");
    }
    memcpy(items, &block, sizeof block);
    *capacity = wanted;
    return true;
}

void *allocate(lkpt_kernel *k, size_t size) {
    void *block = malloc(size ? size : 1);
    if (!block) {
        refuse(k, LKPT_OUT_OF_MEMORY, "out of memory");
        return NULL;
    }
    return memset(block, 0, size);
}

/* Even, to leave a formula its sign, and never 0. Terms, theorems and goals share the clock, so
 * that a handle of one kind is none of another. */
uint32_t new_stamp(lkpt_kernel *k) {
    k->clock += k->clock + 2 == 0 ? 4 : 2;
    return k->clock;
}

/* Repeated squaring of a short input must not run GMP out of memory. */
bool has_modest_size(lkpt_kernel *k, const lkpt_rational *q) {
    enum { MOST_LIMBS = 1 << 18 };
    return !lkpt_q_is_big(q) ||
           mpz_size(mpq_numref(q->big)) + mpz_size(mpq_denref(q->big)) <= MOST_LIMBS ||
           refuse(k, LKPT_OUT_OF_MEMORY, "a number would pass the limit of 2^24 bits");
}

/* A caller's rational may break the invariants of its type; the copy does not. */
bool import_rational(lkpt_kernel *k, lkpt_rational *r, const lkpt_rational *untrusted) {
    if (untrusted && untrusted->den_less_one == -1 && untrusted->big &&
        mpz_sgn(mpq_denref(untrusted->big)) > 0) {
        mpq_t copy;
        mpq_init(copy);
        mpq_set(copy, untrusted->big);
        mpq_canonicalize(copy);
        lkpt_q_from_mpq(r, copy);
        mpq_clear(copy);
        return true;
    }
    if (!untrusted || untrusted->den_less_one < 0 || untrusted->den_less_one == INT64_MAX ||
        untrusted->num == INT64_MIN) {
        return refuse(k, LKPT_ILL_FORMED, "a rational is malformed");
    }
    const lkpt_rational num = lkpt_q_integer(untrusted->num);
    const lkpt_rational den = lkpt_q_integer(untrusted->den_less_one + 1);
    lkpt_q_set(r, &num);
    if (den.num != 1) {
        lkpt_q_div(r, r, &den);
    }
    return true;
}
