/* Running the forced rules up to the next real choice. This uses the public moves alone, so nothing
 * here needs to be trusted. */
#include <lkpt/goals.h>

static bool needs_choice(lkpt_kernel *k, lkpt_goal leaf, const lkpt_goal_info *info) {
    if (!info->focus) {
        return !info->head;
    }
    const lkpt_kind kind = lkpt_kind_of(k, info->focus);
    if (lkpt_is_connective(kind)) {
        return kind == LKPT_OR_POS;
    }
    return lkpt_polarity(k, leaf, info->focus) > 0 && !lkpt_in_context(k, leaf, info->focus);
}

static bool forced_move(lkpt_kernel *k, lkpt_goal leaf, const lkpt_goal_info *info) {
    if (info->head && lkpt_polarity(k, leaf, info->head) == 0) {
        return lkpt_polarise(k, leaf, lkpt_not(info->head));
    }
    return lkpt_step(k, leaf);
}

bool lkpt_advance(lkpt_kernel *k, lkpt_goal g, lkpt_stop *stop, void *context, lkpt_goal *leaf) {
    lkpt_goal at = g;
    lkpt_goal_info info;
    *leaf = LKPT_NONE;
    while (lkpt_inspect_goal(k, at, &info)) {
        if (info.closed && at == g) {
            return true;
        }
        if (info.rule != LKPT_RULE_OPEN) {
            at = info.closed ? info.parent : info.first_open;
        } else if (needs_choice(k, at, &info) ||
                   (stop && stop(context, at, info.focus ? info.focus : info.head))) {
            *leaf = at;
            return true;
        } else if (!forced_move(k, at, &info)) {
            return false;
        }
    }
    return false;
}
