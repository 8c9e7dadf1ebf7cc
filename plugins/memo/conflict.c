/* Conflict analysis, by pruning.
 *
 * When the leaf is closed, so is every goal on the way down to the last decision, and the kernel
 * prunes each to the assumptions that its proof uses. To step down past the extension that gave Δ a
 * literal is to trade that literal for those that propagated it.
 */
#include "memo/memo.h"

typedef struct {
    size_t recent; /* how many of a theorem's assumptions came with or after the last decision */
    size_t newest; /* the position in Δ of the last of them */
} survey;

/* Also marks the assumptions as having had a part in this conflict. */
static survey survey_theorem(memo_search *s, lkpt_theorem t) {
    const branch *b = &s->branch;
    survey found = {0};
    for (size_t i = 0, size = theorem_size(b->k, t); i < size; i++) {
        const lkpt_formula member = lkpt_member(b->k, t, i);
        const branch_variable *variable = branch_variable_of(b, member);
        activity_bump(&s->activity, member);
        if (variable->level == b->decisions.count) {
            found.recent++;
            found.newest = variable->position > found.newest ? variable->position : found.newest;
        }
    }
    return found;
}

/* Steps down to the first sequent with just one recent assumption, and remembers it: that is the
 * one which will propagate once the decision is gone. Without pruning there is no way down. */
static void learn(memo_search *s) {
    const branch *b = &s->branch;
    const memo *m = s->memo;
    lkpt_theorem t = lkpt_prune(b->k, b->leaf);
    survey found = survey_theorem(s, t);
    while (m->prune && found.recent > 1) {
        lkpt_forget(b->k, t);
        t = lkpt_prune(b->k, b->delta.at[found.newest].origin);
        found = survey_theorem(s, t);
    }
    if (m->memoise && m->prune && found.recent == 1) {
        table_remember(s, t);
        return;
    }
    lkpt_forget(b->k, t);
    if (m->memoise && !m->prune) {
        table_remember(s, lkpt_prune(b->k, branch_last_decision(b)->taken));
    }
}

void conflict_release(memo_search *s, size_t position) {
    for (size_t i = position; i < s->branch.delta.count; i++) {
        activity_release(&s->activity, s->branch.delta.at[i].literal);
    }
}

/* Moves to the other side of the last decision. If the proof of the first side did without the
 * decision, its sequent subsumes this side too, and closes it: a backjump. */
static void backtrack(memo_search *s) {
    branch *b = &s->branch;
    const lkpt_theorem first_side = lkpt_prune(b->k, branch_last_decision(b)->taken);
    const bool subsumes =
        s->memo->memoise && s->memo->prune && survey_theorem(s, first_side).recent == 0;
    conflict_release(s, branch_last_decision(b)->position);
    branch_backtrack(b);
    watches_rewind(&s->clauses);
    if (subsumes) {
        s->memo->count.backjumps++;
        lkpt_trace(b->run, "backjump");
        must(b->k, lkpt_close_by_lemma(b->k, b->leaf, first_side));
    }
    must(b->k, lkpt_forget(b->k, first_side));
}

void conflict_resolve(memo_search *s) {
    s->memo->count.conflicts++;
    while (s->branch.decisions.count > 0 && branch_is_closed(&s->branch)) {
        learn(s);
        backtrack(s);
    }
    activity_decay(&s->activity);
}
