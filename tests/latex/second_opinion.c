/* A second opinion on the kernel: checks a tree that `lkpt --tree` wrote against the rules of
 * LK^p(T), as the calculus states them. It shares no code with lkpt, and takes no hint from the
 * file: it looks for each rule's principal formula itself.
 *
 *     second-opinion THEORY.smt2 <TREE
 *
 * A leaf that needs more than a clash of two literals becomes a check-sat in THEORY.smt2. The tree
 * is a proof if this program prints "verified" and an SMT solver answers each of them with unsat.
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FORMULAS = 1 << 18, MAX_SEQUENTS = 1 << 15, MAX_NUMBERS = 1 << 23 };

/* A formula is a number, and its negation is the opposite number. So is its shape. */
enum { UNDEFINED, ATOM, AND_POS, TRUE_POS, AND_NEG, TRUE_NEG };
enum { OR_NEG = -AND_POS, FALSE_NEG = -TRUE_POS, OR_POS = -AND_NEG };

typedef struct {
    const int *at;
    int count;
} list;

/* hypotheses, left ⊢^positive right, or hypotheses, left ⊢^positive [focus]. The right is a
 * multiset, and the others are sets. */
typedef struct {
    list positive, left, right;
    int focus;
} sequent;

static struct {
    list inner; /* of an atom or a term: the terms and formulas in it */
    int shape, first, second;
    int visited;
} formulas[MAX_FORMULAS];
static sequent stack[MAX_SEQUENTS], lemmas[MAX_SEQUENTS];
static int numbers[MAX_NUMBERS], tallies[2 * MAX_FORMULAS];
static int depth, lemma_count, number_count, visit, line_number;
static list hypotheses;
static FILE *theory;
static FILE *lets; /* the theory's definitions again, each as the start of a `let` */
static char *let_text;
static size_t let_size, let_count;
static char *line;

static void require(bool condition, const char *complaint) {
    if (!condition) {
        printf("line %d: %s\n", line_number, complaint);
        exit(1);
    }
}

/* Formulas. */

static int shape(int a) {
    return a < 0 ? -formulas[-a].shape : formulas[a].shape;
}

static int first(int a) {
    return a < 0 ? -formulas[-a].first : formulas[a].first;
}

static int second(int a) {
    return a < 0 ? -formulas[-a].second : formulas[a].second;
}

static bool is_literal(int a) {
    return abs(shape(a)) == ATOM;
}

static bool is_positive_compound(int a) {
    return shape(a) == AND_POS || shape(a) == TRUE_POS || shape(a) == OR_POS ||
           shape(a) == -TRUE_NEG;
}

/* What a formula of Γ assumes: a positive compound A stands there as A ∨⁻ ⊥⁻. */
static int undelayed(int a) {
    bool delay =
        shape(a) == OR_NEG && shape(second(a)) == FALSE_NEG && is_positive_compound(first(a));
    return delay ? first(a) : a;
}

static bool mentions(int a, int literal) {
    if (a == 0 || formulas[abs(a)].visited == visit) {
        return false;
    }
    formulas[abs(a)].visited = visit;
    bool found =
        abs(a) == abs(literal) || mentions(first(a), literal) || mentions(second(a), literal);
    for (int i = 0; i < formulas[abs(a)].inner.count; i++) {
        found = found || mentions(formulas[abs(a)].inner.at[i], literal);
    }
    return found;
}

/* Lists and sequents. */

static int occurrences(list l, int a) {
    int count = 0;
    for (int i = 0; i < l.count; i++) {
        count += l.at[i] == a;
    }
    return count;
}

static bool in_gamma(const sequent *s, int a) {
    return occurrences(s->left, a) > 0 || occurrences(hypotheses, a) > 0;
}

static bool is_positive(const sequent *s, int a) {
    return is_positive_compound(a) || occurrences(s->positive, a) > 0;
}

static bool is_developed(const sequent *s) {
    return s->focus == 0 && s->right.count == 0;
}

/* l ε Γ, Δ */
static bool occurs(const sequent *s, int literal) {
    const list places[] = {hypotheses, s->left, s->right};
    visit++;
    for (int place = 0; place < 3; place++) {
        for (int i = 0; i < places[place].count; i++) {
            if (mentions(places[place].at[i], literal)) {
                return is_literal(literal);
            }
        }
    }
    return false;
}

/* Whether the sequent assumes A: in Γ, or negated on the right. */
static bool assumes(const sequent *s, int a) {
    const list places[] = {hypotheses, s->left};
    for (int place = 0; place < 2; place++) {
        for (int i = 0; i < places[place].count; i++) {
            if (undelayed(places[place].at[i]) == undelayed(a)) {
                return true;
            }
        }
    }
    for (int i = 0; i < s->right.count; i++) {
        if (undelayed(-s->right.at[i]) == undelayed(a)) {
            return true;
        }
    }
    return s->focus != 0 && undelayed(-s->focus) == undelayed(a);
}

/* How a premise differs from its conclusion. 0 is no formula. */
typedef struct {
    int polarised, stored, focus, removed, added[2];
} change;

/* Adds `weight` to the tally of each formula of the list: of a set, only if it is not there yet. */
static void tally(list l, int weight, bool set) {
    for (int i = 0; i < l.count; i++) {
        int *sum = &tallies[MAX_FORMULAS + l.at[i]];
        *sum = set ? *sum | weight : *sum + weight;
    }
}

/* Whether each tally in the lists is 0 or `balanced`. Sets them all to 0. */
static bool settle(const list *lists, int count, int balanced) {
    bool settled = true;
    for (const list *l = lists; l < lists + count; l++) {
        for (int i = 0; i < l->count; i++) {
            int *sum = &tallies[MAX_FORMULAS + l->at[i]];
            settled = settled && (*sum == 0 || *sum == balanced);
            *sum = 0;
        }
    }
    return settled;
}

/* Whether known ∪ after = known ∪ before ∪ {extra}. */
static bool set_grows(list before, int extra, list after, list known) {
    enum { BEFORE = 1, AFTER = 2, BOTH = 3 };
    const list lists[] = {before, {&extra, extra != 0}, after, known};
    const int sides[] = {BEFORE, BEFORE, AFTER, BOTH};
    for (int i = 0; i < 4; i++) {
        tally(lists[i], sides[i], true);
    }
    return settle(lists, 4, BOTH);
}

/* Whether before + added = after + removed. */
static bool multiset_changes(list before, change c, list after) {
    const list lists[] = {before,
                          {c.added, (c.added[0] != 0) + (c.added[1] != 0)},
                          after,
                          {&c.removed, c.removed != 0}};
    for (int i = 0; i < 4; i++) {
        tally(lists[i], i < 2 ? 1 : -1, false);
    }
    return settle(lists, 4, 0);
}

static bool follows(const sequent *s, const sequent *premise, change c) {
    return premise->focus == c.focus && multiset_changes(s->right, c, premise->right) &&
           set_grows(s->positive, c.polarised, premise->positive, (list){0}) &&
           set_grows(s->left, c.stored, premise->left, hypotheses);
}

/* The theory. */

static void write_formula(int a) {
    fprintf(theory, a < 0 ? " (not t%d)" : " t%d", abs(a));
}

/* Whether Γlit and `extra` clash; if not, the solver is asked whether they are inconsistent. */
static bool inconsistent(const sequent *s, int extra, bool compounds_too) {
    const list places[] = {hypotheses, s->left, {&extra, extra != 0}};
    for (int place = 0; place < 3; place++) {
        for (int i = 0; i < places[place].count; i++) {
            if (is_literal(places[place].at[i]) && in_gamma(s, -places[place].at[i])) {
                return true;
            }
        }
    }
    fprintf(theory, "(push) (assert (and true");
    for (int place = 0; place < 3; place++) {
        for (int i = 0; i < places[place].count; i++) {
            if (is_literal(places[place].at[i]) || (compounds_too && place == 1)) {
                write_formula(places[place].at[i]);
            }
        }
    }
    fprintf(theory, ")) (check-sat) (pop) ; line %d\n", line_number);
    return true;
}

/* The rules: s is the conclusion, p its premises and A a candidate for the principal formula. */

static bool and_pos(const sequent *s, const sequent *p, int a) {
    return shape(a) == AND_POS && follows(s, &p[0], (change){.focus = first(a)}) &&
           follows(s, &p[1], (change){.focus = second(a)});
}

static bool or_pos(const sequent *s, const sequent *p, int a) {
    return shape(a) == OR_POS && (follows(s, p, (change){.focus = first(a)}) ||
                                  follows(s, p, (change){.focus = second(a)}));
}

static bool true_pos(const sequent *s, const sequent *p, int a) {
    (void)s, (void)p;
    return shape(a) == TRUE_POS;
}

static bool init1(const sequent *s, const sequent *p, int a) {
    (void)p;
    return is_literal(a) && is_positive(s, a) && inconsistent(s, -a, false);
}

static bool release(const sequent *s, const sequent *p, int a) {
    return !is_positive(s, a) && follows(s, p, (change){.added = {a}});
}

static bool and_neg(const sequent *s, const sequent *p, int a) {
    return shape(a) == AND_NEG && follows(s, &p[0], (change){.removed = a, .added = {first(a)}}) &&
           follows(s, &p[1], (change){.removed = a, .added = {second(a)}});
}

static bool or_neg(const sequent *s, const sequent *p, int a) {
    return shape(a) == OR_NEG &&
           follows(s, p, (change){.removed = a, .added = {first(a), second(a)}});
}

static bool false_neg(const sequent *s, const sequent *p, int a) {
    return shape(a) == FALSE_NEG && follows(s, p, (change){.removed = a});
}

static bool true_neg(const sequent *s, const sequent *p, int a) {
    (void)s, (void)p;
    return shape(a) == TRUE_NEG;
}

static bool pol(const sequent *s, const sequent *p, int l) {
    return s->focus == 0 && !is_positive(s, l) && !is_positive(s, -l) &&
           follows(s, p, (change){.polarised = l}) && occurs(s, l);
}

static bool store(const sequent *s, const sequent *p, int a) {
    return (is_positive(s, a) || (is_literal(a) && is_positive(s, -a))) &&
           follows(s, p, (change){.removed = a, .stored = -a});
}

static bool select_rule(const sequent *s, const sequent *p, int a) {
    return is_developed(s) && in_gamma(s, a) && is_positive(s, -a) &&
           follows(s, p, (change){.focus = -a});
}

static bool init2(const sequent *s, const sequent *p, int a) {
    (void)p, (void)a;
    return is_developed(s) && inconsistent(s, 0, false);
}

static bool cut(const sequent *s, const sequent *p, int a) {
    (void)a;
    int l = p[1].right.count > 0 ? p[1].right.at[0] : 0;
    return is_developed(s) && l != 0 && occurs(s, l) &&
           follows(s, &p[0], (change){.added = {-l}}) && follows(s, &p[1], (change){.added = {l}});
}

/* Whether the premise is s with A assumed as well, under a delay if it is a positive compound. */
static bool assumes_also(const sequent *s, const sequent *premise, int a) {
    const list places[] = {premise->left, hypotheses};
    for (int place = 0; place < 2; place++) {
        for (int i = 0; i < places[place].count; i++) {
            int b = places[place].at[i];
            if ((b == a || undelayed(b) == a) && follows(s, premise, (change){.stored = b})) {
                return true;
            }
        }
    }
    return false;
}

static bool general_cut(const sequent *s, const sequent *p, int b) {
    return is_developed(s) && follows(s, &p[0], (change){.stored = b}) &&
           (assumes_also(s, &p[1], -b) || assumes_also(s, &p[1], -undelayed(b)));
}

static bool identity(const sequent *s, const sequent *p, int a) {
    (void)p;
    return !is_literal(a) && assumes(s, a) && assumes(s, -a);
}

static bool lemma(const sequent *s, const sequent *p, int number) {
    (void)p;
    require(number >= 1 && number <= lemma_count, "that lemma is not proved yet");
    const sequent *proved = &lemmas[number - 1];
    bool contained = s->focus == 0 && proved->focus == 0;
    for (int i = 0; i < proved->left.count; i++) {
        contained = contained && assumes(s, proved->left.at[i]);
    }
    for (int i = 0; i < proved->right.count; i++) {
        contained = contained && assumes(s, -proved->right.at[i]);
    }
    return contained;
}

/* Not a rule of the calculus: Init₂ where a term holds a compound formula, as in ite(p ∧ q, x, y).
 */
static bool theory_axiom(const sequent *s, const sequent *p, int a) {
    (void)p, (void)a;
    return is_developed(s) && inconsistent(s, 0, true);
}

/* Where to look for the principal formula. */
enum { CITED = 1, FOCUS = 2, RIGHT = 4, LEFT = 8, PREMISE_LEFT = 16, PREMISE_POSITIVE = 32 };

static const struct {
    const char *name;
    bool (*holds)(const sequent *s, const sequent *premises, int a);
    int premise_count, places;
} rules[] = {
    {"and+", and_pos, 2, FOCUS},
    {"or+", or_pos, 1, FOCUS},
    {"true+", true_pos, 0, FOCUS},
    {"init1", init1, 0, FOCUS},
    {"release", release, 1, FOCUS},
    {"and-", and_neg, 2, RIGHT},
    {"or-", or_neg, 1, RIGHT},
    {"false-", false_neg, 1, RIGHT},
    {"true-", true_neg, 0, RIGHT},
    {"pol", pol, 1, PREMISE_POSITIVE},
    {"store", store, 1, RIGHT},
    {"select", select_rule, 1, LEFT},
    {"init2", init2, 0, CITED},
    {"cut", cut, 2, CITED},
    {"general-cut", general_cut, 2, LEFT | PREMISE_LEFT},
    {"identity", identity, 0, FOCUS | RIGHT | LEFT},
    {"lemma", lemma, 0, CITED},
    {"theory", theory_axiom, 0, CITED},
};

static void check_inference(const char *name, const sequent *s, int cited) {
    size_t r = 0;
    while (strcmp(rules[r].name, name) != 0) {
        r++;
        require(r < sizeof rules / sizeof rules[0], "no such rule");
    }
    require(depth >= rules[r].premise_count, "a premise is missing");
    depth -= rules[r].premise_count;
    const sequent *p = &stack[depth];
    const struct {
        int place;
        list formulas;
    } candidates[] = {{CITED, {&cited, 1}},
                      {FOCUS, {&s->focus, s->focus != 0}},
                      {RIGHT, s->right},
                      {PREMISE_LEFT, p->left},
                      {LEFT, s->left},
                      {LEFT, hypotheses},
                      {PREMISE_POSITIVE, p->positive}};
    bool holds = false;
    for (size_t c = 0; c < sizeof candidates / sizeof candidates[0]; c++) {
        list l = candidates[c].formulas;
        for (int i = 0; (rules[r].places & candidates[c].place) != 0 && i < l.count; i++) {
            holds = holds || rules[r].holds(s, p, l.at[i]);
        }
    }
    require(holds, "not an instance of its rule");
    require(depth + 1 < MAX_SEQUENTS, "too deep");
    stack[depth++] = *s;
}

/* Reading. */

static int read_number(char **text) {
    long n = strtol(*text, text, 10);
    require(n > -MAX_FORMULAS && n < MAX_FORMULAS, "a number is too large");
    return (int)n;
}

/* Reads a colon and the formulas after it. */
static list read_list(char **text) {
    *text += strspn(*text, " ");
    require(*(*text)++ == ':', "a colon is missing");
    list l = {&numbers[number_count], 0};
    for (int a = read_number(text); a != 0; a = read_number(text)) {
        require(shape(a) != UNDEFINED, "a formula is not defined");
        require(number_count < MAX_NUMBERS, "too large");
        numbers[number_count++] = a;
        l.count++;
    }
    return l;
}

static sequent read_sequent(char *text) {
    sequent s = {0};
    s.positive = read_list(&text);
    s.left = read_list(&text);
    list focus = read_list(&text);
    s.right = read_list(&text);
    require(focus.count == 0 || (focus.count == 1 && s.right.count == 0), "a bad focus");
    s.focus = focus.count == 0 ? 0 : focus.at[0];
    for (int i = 0; i < s.positive.count; i++) {
        int l = s.positive.at[i];
        require(is_literal(l) && occurrences(s.positive, -l) == 0, "P is not consistent");
    }
    return s;
}

static void write_assumptions(const sequent *s) {
    fputs(" (and true", theory);
    for (int i = 0; i < s->left.count + s->right.count; i++) {
        write_formula(i < s->left.count ? s->left.at[i] : -s->right.at[i - s->left.count]);
    }
    fputs(")", theory);
}

/* Asks whether what s assumes implies what `cited` does, once the constants are replaced. */
static void ask_renamed(const sequent *s, const sequent *cited, char *pairs) {
    fputs("(push) (assert (not (let (", theory);
    for (int from = read_number(&pairs); from != 0; from = read_number(&pairs)) {
        require(from > 0 && formulas[from].inner.count == 1, "not a constant");
        fprintf(theory, "(t%d t%d)", from, read_number(&pairs));
    }
    require(fflush(lets) == 0, "too large");
    fprintf(theory, ") %s", let_text);
    write_assumptions(cited);
    for (size_t i = 0; i < let_count; i++) {
        fputs(")", theory);
    }
    fputs("))) (assert", theory);
    write_assumptions(s);
    fputs(") (check-sat) (pop)\n", theory);
}

static void read_renaming(int number, char *text) {
    require(number >= 1 && number <= lemma_count, "that lemma is not proved yet");
    const sequent s = read_sequent(text + strcspn(text, ":"));
    require(s.focus == 0 && lemmas[number - 1].focus == 0, "not an instance of its rule");
    ask_renamed(&(sequent){.left = hypotheses}, &(sequent){.left = hypotheses}, text);
    ask_renamed(&s, &lemmas[number - 1], text);
    require(depth + 1 < MAX_SEQUENTS, "too deep");
    stack[depth++] = s;
}

static void define(int number, int new_shape, list parts) {
    require(number > 0 && formulas[number].shape == UNDEFINED, "defined twice");
    bool binary = new_shape == AND_POS || new_shape == AND_NEG;
    require(parts.count == (binary ? 2 : 0), "not a binary connective");
    formulas[number].shape = new_shape;
    formulas[number].first = binary ? parts.at[0] : 0;
    formulas[number].second = binary ? parts.at[1] : 0;
}

static void read_connective(int number, bool positive, char *text) {
    list parts = read_list(&text);
    int unit = positive ? TRUE_POS : TRUE_NEG;
    int conjunction = positive ? AND_POS : AND_NEG;
    define(number, parts.count == 0 ? unit : conjunction, parts);
    fprintf(theory, "(define-fun t%d () Bool (and true", number);
    for (int i = 0; i < parts.count; i++) {
        write_formula(parts.at[i]);
    }
    fprintf(theory, "))\n");
    if (parts.count > 0) {
        fprintf(lets, "(let ((t%d (and (%s t%d) (%s t%d)))) ", number,
                parts.at[0] < 0 ? "not" : "and", abs(parts.at[0]), parts.at[1] < 0 ? "not" : "and",
                abs(parts.at[1]));
        let_count++;
    }
}

/* A literal also occurs where it is part of a term, as in ite(p, x, y). The terms are t1, t2 and so
 * on, and a line of SMT-LIB starts with the one that it defines. */
static void read_smt(char *text) {
    fputs(text, theory);
    text[strcspn(text, ";")] = '\0';
    int defined = 0;
    int body = 0;
    if (sscanf(text, "(define-fun t%d () %*s %n", &defined, &body) ==
        1) { /* NOLINT(cert-err34-c) */
        fprintf(lets, "(let ((t%d %.*s) ", defined, (int)strcspn(text + body, "\n"), text + body);
        let_count++;
    }
    list terms = {&numbers[number_count], 0};
    while ((text = strstr(text, " t")) != NULL) {
        text += 2;
        require(number_count < MAX_NUMBERS, "too large");
        numbers[number_count++] = abs(read_number(&text));
        terms.count++;
    }
    formulas[terms.count > 0 ? terms.at[0] : 0].inner = terms;
}

/* Returns whether the line was the last: the question, which the last proof must conclude. */
static bool read_line(char *text) {
    const char *word = strsep(&text, " ");
    require(text != NULL, "the line is cut short");
    int number = read_number(&text);
    if (strcmp(word, "smt") == 0) {
        read_smt(text);
    } else if (strcmp(word, "atom") == 0) {
        define(number, ATOM, (list){0});
    } else if (strcmp(word, "positive") == 0 || strcmp(word, "negative") == 0) {
        read_connective(number, word[0] == 'p', text);
    } else if (strcmp(word, "hypotheses") == 0) {
        require(depth == 0 && lemma_count == 0, "the hypotheses come too late");
        hypotheses = read_list(&text);
    } else if (strcmp(word, "proved") == 0) {
        require(depth == 1 && number == lemma_count + 1 && number < MAX_SEQUENTS, "not one tree");
        lemmas[lemma_count++] = stack[--depth];
    } else if (strcmp(word, "renaming") == 0) {
        read_renaming(number, text);
    } else if (strcmp(word, "question") == 0) {
        sequent question = read_sequent(text);
        require(depth == 1 && question.focus == 0, "not one tree");
        require(follows(&question, &stack[0], (change){0}), "a proof of another sequent");
        return true;
    } else if (strcmp(word, "#") != 0) {
        require(strcmp(word, "open") != 0, "an open leaf");
        sequent s = read_sequent(text);
        check_inference(word, &s, number);
    }
    return false;
}

int main(int argc, char **argv) {
    require(argc == 2, "usage: second-opinion THEORY.smt2 <TREE");
    theory = fopen(argv[1], "w");
    lets = open_memstream(&let_text, &let_size);
    require(theory != NULL && lets != NULL, "cannot write the theory's leaves");
    size_t capacity = 0;
    do {
        line_number++;
        require(getline(&line, &capacity, stdin) > 0, "the question is missing");
    } while (!read_line(line));
    require(fclose(theory) == 0, "cannot write the theory's leaves");
    puts("verified");
    return 0;
}
