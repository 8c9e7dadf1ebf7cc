#include "frontend/feed.h"

#include "support/memory_stream.h"
#include "support/table.h"

/* A record is a tag and then words. A term is named by its index in the parent, and its sign. */
enum { TAG_SYMBOL = FEED_QUESTION + 1, TAG_NUMBER, TAG_TERM, TAG_ASSERT };

typedef struct {
    uint64_t *items;
    size_t count;
    size_t capacity;
} words;

struct feed {
    lkpt_host *host;
    lkpt_kernel *k;
    FILE *stream;
    bool failed;
    size_t hypotheses; /* that the child has */
    words terms;       /* by the parent's index: this side's handle, once the child has the term */
    words sent;        /* those indices, with a 0 at each push */
    words pending;
    words list;
};

feed *feed_new(lkpt_host *host) {
    feed *f = calloc(1, sizeof *f);
    if (f != NULL) {
        f->host = host;
        f->k = lkpt_kernel_of(host);
        f->hypotheses = lkpt_hypothesis_count(f->k);
    }
    return f;
}

void feed_free(feed *f) {
    if (f != NULL) {
        free(f->terms.items);
        free(f->sent.items);
        free(f->pending.items);
        free(f->list.items);
        free(f);
    }
}

static bool reserve(feed *f, words *w, size_t count) {
    uint64_t *items = table_reserve(w->items, &w->capacity, count, sizeof *items);
    w->items = items != NULL ? items : w->items;
    f->failed |= items == NULL;
    return items != NULL;
}

static void store(feed *f, words *w, size_t i, uint64_t word) {
    if (reserve(f, w, i + 1)) {
        w->items[i] = word;
    }
}

static void append(feed *f, words *w, uint64_t word) {
    store(f, w, w->count, word);
    w->count += !f->failed;
}

/* The parent. */

static void put(feed *f, uint64_t word) {
    f->failed |= fwrite(&word, sizeof word, 1, f->stream) != 1;
}

static void put_text(feed *f, const char *text) {
    f->failed |= text == NULL || fwrite(text, strlen(text) + 1, 1, f->stream) != 1;
}

static void put_term(feed *f, lkpt_term t) {
    put(f, 2 * (uint64_t)lkpt_index(t) + lkpt_is_negated(t));
}

static bool is_sent(const feed *f, lkpt_term t) {
    return lkpt_index(t) < f->terms.capacity && f->terms.items[lkpt_index(t)] == lkpt_unsigned(t);
}

static void begin_record(feed *f, uint64_t tag, lkpt_term t) {
    store(f, &f->terms, lkpt_index(t), t);
    append(f, &f->sent, lkpt_index(t));
    put(f, tag);
    put(f, lkpt_index(t));
}

/* A function's parameters are read off an application, with the wider sort for a number. */
static void write_symbol(feed *f, lkpt_term symbol, lkpt_term application) {
    const size_t end = application != LKPT_NONE ? lkpt_arity(f->k, application) : 1;
    begin_record(f, TAG_SYMBOL, symbol);
    put_text(f, lkpt_name(f->k, symbol));
    put(f, lkpt_sort_of(f->k, symbol));
    put(f, end - 1);
    for (size_t i = 1; i < end; i++) {
        const lkpt_sort sort = lkpt_sort_of(f->k, lkpt_arg(f->k, application, i));
        put(f, sort == LKPT_INT ? LKPT_REAL : sort);
    }
}

static void write_node(feed *f, lkpt_term t, lkpt_kind kind) {
    if (kind == LKPT_SYMBOL) {
        write_symbol(f, t, LKPT_NONE);
    } else if (kind == LKPT_NUMBER) {
        char *text = lkpt_q_text(lkpt_constant(f->k, t));
        begin_record(f, TAG_NUMBER, t);
        put_text(f, text);
        free(text);
    } else {
        const size_t arity = lkpt_arity(f->k, t);
        begin_record(f, TAG_TERM, t);
        put(f, kind);
        put(f, arity);
        for (size_t i = 0; i < arity; i++) {
            put_term(f, lkpt_arg(f->k, t, i));
        }
    }
}

static void write_term(feed *f, lkpt_term root) {
    append(f, &f->pending, lkpt_unsigned(root));
    while (f->pending.count > 0 && !f->failed) {
        const size_t depth = f->pending.count;
        const lkpt_term t = f->pending.items[depth - 1];
        if (is_sent(f, t)) {
            f->pending.count--;
            continue;
        }
        const lkpt_kind kind = lkpt_kind_of(f->k, t);
        for (size_t i = lkpt_arity(f->k, t); i-- > 0;) {
            const lkpt_term argument = lkpt_unsigned(lkpt_arg(f->k, t, i));
            if (is_sent(f, argument)) {
                continue;
            }
            if (kind == LKPT_APPLY && i == 0) {
                write_symbol(f, argument, t);
            } else {
                append(f, &f->pending, argument);
            }
        }
        if (f->pending.count == depth) {
            write_node(f, t, kind);
        }
    }
}

static void write_hypotheses(feed *f) {
    for (; f->hypotheses < lkpt_hypothesis_count(f->k) && !f->failed; f->hypotheses++) {
        const lkpt_formula a = lkpt_hypothesis(f->k, f->hypotheses);
        write_term(f, a);
        put(f, TAG_ASSERT);
        put_term(f, a);
    }
}

static void write_question(feed *f) {
    const lkpt_goal root = lkpt_root(f->k);
    size_t starts[LKPT_POSITIVE + 2] = {0};
    for (lkpt_place place = LKPT_LEFT; place <= LKPT_POSITIVE && !f->failed; place++) {
        const size_t count = lkpt_list(f->k, root, place, NULL, 0);
        starts[place + 1] = starts[place] + count;
        if (reserve(f, &f->list, starts[place + 1])) {
            lkpt_list(f->k, root, place, f->list.items + starts[place], count);
        }
    }
    for (size_t i = 0; i < starts[LKPT_POSITIVE + 1] && !f->failed; i++) {
        write_term(f, f->list.items[i]);
    }
    put(f, FEED_QUESTION);
    for (lkpt_place place = LKPT_LEFT; place <= LKPT_POSITIVE && !f->failed; place++) {
        const size_t count = starts[place + 1] - starts[place];
        put(f, count);
        for (size_t i = 0; i < count; i++) { /* only Δ is listed in the order of the question */
            put_term(f, f->list.items[starts[place] + (place == LKPT_RIGHT ? i : count - 1 - i)]);
        }
    }
}

/* The child's copy of a term dies with the level in which it was sent. */
static void forget_level(feed *f) {
    while (f->sent.count > 0 && f->sent.items[--f->sent.count] != 0) {
        f->terms.items[f->sent.items[f->sent.count]] = LKPT_NONE;
    }
    if (f->hypotheses > lkpt_hypothesis_count(f->k)) {
        f->hypotheses = lkpt_hypothesis_count(f->k);
    }
}

static bool write_event(feed *f, feed_event event, FILE *out) {
    f->stream = out;
    if (event == FEED_PUSH || event == FEED_QUESTION) {
        write_hypotheses(f);
    }
    if (event == FEED_QUESTION) {
        write_question(f);
        return !f->failed;
    }
    put(f, event);
    if (event == FEED_PUSH) {
        append(f, &f->sent, 0);
    } else if (event == FEED_POP) {
        forget_level(f);
    }
    return !f->failed;
}

char *feed_bytes(feed *f, feed_event event, size_t *length) {
    char *bytes = NULL;
    FILE *out = memory_stream_open(&bytes, length);
    const bool fed = out != NULL && write_event(f, event, out);
    if (out == NULL || fclose(out) != 0 || !fed) {
        free(bytes);
        return NULL;
    }
    return bytes;
}

/* The child. */

static uint64_t get(feed *f) {
    uint64_t word = 0;
    f->failed |= fread(&word, sizeof word, 1, f->stream) != 1;
    return word;
}

/* The caller frees it. */
static char *get_text(feed *f) {
    char *text = NULL;
    size_t capacity = 0;
    f->failed |= getdelim(&text, &capacity, '\0', f->stream) <= 0;
    return text;
}

static lkpt_term get_term(feed *f) {
    const uint64_t word = get(f);
    return f->failed ? LKPT_NONE : f->terms.items[word / 2] ^ (word & 1U);
}

/* Appends a count's worth of terms to f->list, and returns that count. */
static size_t get_terms(feed *f) {
    const size_t count = get(f);
    for (size_t i = 0; i < count; i++) {
        append(f, &f->list, get_term(f));
    }
    return count;
}

/* A symbol from before the fork is there already. */
static lkpt_term read_symbol(feed *f) {
    char *name = get_text(f);
    const lkpt_sort sort = (lkpt_sort)get(f);
    const size_t count = get(f);
    lkpt_sort *parameters = calloc(count + 1, sizeof *parameters);
    f->failed |= parameters == NULL;
    for (size_t i = 0; i < count && !f->failed; i++) {
        parameters[i] = (lkpt_sort)get(f);
    }
    lkpt_term symbol = f->failed ? LKPT_NONE : lkpt_find_symbol(f->k, name);
    if (symbol == LKPT_NONE && !f->failed) {
        symbol = lkpt_declare(f->host, name, parameters, count, sort);
    }
    free(parameters);
    free(name);
    return symbol;
}

static lkpt_term read_node(feed *f, uint64_t tag) {
    if (tag == TAG_SYMBOL) {
        return read_symbol(f);
    }
    if (tag == TAG_TERM) {
        const lkpt_kind kind = (lkpt_kind)get(f);
        const size_t count = get_terms(f);
        return f->failed ? LKPT_NONE : lkpt_make(f->k, kind, f->list.items, count);
    }
    char *text = get_text(f);
    lkpt_rational value = lkpt_q_integer(0);
    const bool read = !f->failed && lkpt_q_parse(&value, text);
    const lkpt_term number = read ? lkpt_number(f->k, &value) : LKPT_NONE;
    lkpt_q_clear(&value);
    free(text);
    return number;
}

static bool read_question(feed *f) {
    const size_t left = get_terms(f);
    const size_t right = get_terms(f);
    const size_t positive = get_terms(f);
    if (!reserve(f, &f->list, 1) || f->failed) {
        return false;
    }
    const lkpt_formula *all = f->list.items;
    const lkpt_sequent question = {all, left, all + left, right, all + left + right, positive};
    return lkpt_ask(f->host, &question) != LKPT_NONE;
}

feed_event feed_read(feed *f, FILE *in) {
    f->stream = in;
    for (uint64_t tag = get(f); !f->failed; tag = get(f)) {
        f->list.count = 0;
        if (tag <= FEED_QUESTION) {
            f->failed = tag == FEED_QUESTION && !read_question(f);
            return f->failed ? FEED_END : (feed_event)tag;
        }
        if (tag == TAG_ASSERT) {
            f->failed = !lkpt_assert(f->host, get_term(f));
        } else {
            const uint64_t index = get(f);
            store(f, &f->terms, index, read_node(f, tag));
        }
    }
    return FEED_END;
}

bool feed_has_failed(const feed *f) {
    return f->failed;
}
