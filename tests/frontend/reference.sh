# shellcheck shell=bash
# --help, the man page and the completions keep in step with the commands and options that exist.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
# shellcheck source=frontend/completion/lkpt
source "$SOURCE_DIR/frontend/completion/lkpt"

# The commands that read their own arguments, and where. The others share one table.
declare -A PARSERS=([compare]=frontend/lab/plan.c [shell]=teach/shell/main.c
    [grade]=teach/grade.c [serve]=teach/web/command.c)
SHARED_PARSER=frontend/command/arguments.c

real_commands() {
    {
        sed -n 's/.*\[COMMAND_[A-Z_]*\] = "\([a-z-]*\)".*/\1/p' "$SOURCE_DIR/$SHARED_PARSER"
        sed -n 's/^ *{"\([a-z-]*\)", "[a-z]*\.so".*/\1/p' "$SOURCE_DIR/frontend/command/module.c"
        sed -n 's/.*strcmp(argv\[1\], "\([a-z-]*\)").*/\1/p' "$SOURCE_DIR/frontend/command/main.c"
    } | sort
}

# The options in the getopt tables of these files.
real_options() {
    (
        cd "$SOURCE_DIR" || exit
        sed -n 's/.*{"\([a-z-]*\)", [a-z]*_argument.*/--\1/p' "$@"
        sed -n 's/.*\(getopt_long(\|SHORT_OPTIONS\[\]\).*":\([a-z:]*\)".*/\2/p' "$@" |
            grep -o '[a-z]' | sed 's/^/-/'
    ) | sort -u
}

options_in_text() {
    grep -oE -- '(^| |\[)--?[a-z][a-z-]*' | tr -d ' [' | sort -u
}

man_page() {
    sed 's/\\f[BIR]//g; s/\\-/-/g; s/\\(aq/'\''/g; s/\\(ti/~/g' "$SOURCE_DIR/frontend/command/lkpt.1"
}

man_entries() {
    man_page | sed -n '/^\.TP/{n;p;}'
}

# completed WORD...: what bash offers for the last word.
completed() {
    COMP_WORDS=("$LKPT" "$@")
    COMP_CWORD=$#
    _lkpt
    printf '%s\n' "${COMPREPLY[@]}" | sort
}

# accepts COMMAND OPTION VALUE
accepts() {
    "$LKPT" "$@" --help >/dev/null 2>&1
}

# Runs each line of standard input, which may end with the status of an answer.
run_examples() {
    local line count=0
    while IFS= read -r line; do
        [[ $line != *--pdf* ]] || command -v pdflatex >/dev/null || continue
        status=0
        PATH=${LKPT%/*}:$PATH bash -c "$line" </dev/null >out 2>err || status=$?
        [[ $status =~ ^(0|10|20)$ ]] || fail "$line" "$(cat err)"
        count=$((count + 1))
    done
    ((count > 3))
}

test_every_command_is_in_the_help_the_man_page_and_the_completion() {
    diff -u <(real_commands) <(completed '')
    real_commands >real
    diff -u real <(man_entries | sed -n 's/^lkpt \([a-z-]*\).*/\1/p' | sort)
    lkpt --help
    diff -u <(grep -vx help real) \
        <(sed -n '1,/^$/s/^.\{7\}lkpt \[\?\([a-z-]*\).*/\1/p' out | sort)
}

test_the_man_page_has_an_entry_for_each_option_and_no_other() {
    diff -u <(real_options "$SHARED_PARSER" "${PARSERS[@]}") <(man_entries | options_in_text)
}

test_the_help_names_each_option_and_no_other() {
    lkpt --help
    diff -u <(real_options "$SHARED_PARSER" "${PARSERS[compare]}") \
        <(sed -n '/^The problem:/,/^Examples:/p' out | options_in_text)
    local command
    for command in shell grade serve; do
        lkpt "$command" --help
        ! grep -q 'was not built' err || continue
        diff -u <(real_options "${PARSERS[$command]}" | grep -vxE -- '-h|--help') \
            <(options_in_text <out | grep -vxE -- '-h|--help')
    done
}

test_completion_offers_the_options_that_each_command_takes() {
    ! is_sanitized || skip "its hundreds of runs only read options"
    local command option options
    local -A values=([--format]=tptp [--fragment]=full [--detail]=rules [--layout]=figure
        [--width]=9cm)
    options=$(real_options "$SHARED_PARSER")
    for command in $(real_commands); do
        if [[ -v PARSERS[$command] ]]; then
            real_options "${PARSERS[$command]}"
        else
            for option in $options; do
                ! accepts "$command" "$option" "${values[$option]:-1}" || printf '%s\n' "$option"
            done
        fi >real
        diff -u real <(completed "$command" -)
    done
    diff -u <(completed prove -) <(completed problem.cnf -)
}

test_completion_and_the_man_page_list_the_values_that_a_refusal_does() {
    local pair option
    for pair in prove:--format prove:--fragment prove:--detail prove:--layout compare:--measure; do
        option=${pair#*:}
        lkpt "${pair%:*}" "$option" nonsense
        sed 's/.* takes //; s/, not .*//; s/ or /, /; s/, /\n/g' err | sort >real
        diff -u real <(completed "${pair%:*}" "$option" '')
        diff -u real <(man_entries | sed -n "s/^$option //p" | tr '|' '\n' | sort)
    done
}

test_completion_asks_lkpt_for_strategies_their_options_and_families() {
    [[ $(completed -s cd) == cdcl ]]
    [[ $(completed -o minim) == minimise= ]]
    [[ $(completed gen pebb) == pebbling ]]
    [[ $(completed gen random 5 -o ra) == ratio= ]]
    [[ $(completed compare --family = tse) == tseitin ]]
    [[ $(completed --layout =) == $'document\nfigure\nfragment' ]]
    [[ -z $(completed check '') ]]
    touch chess.cnf
    [[ $(completed che) == $'check\nchess.cnf' ]]
}

# Outside a terminal, zsh has no compadd.
test_zsh_offers_the_same_words() {
    need_program zsh
    sed "s|@bashcompletiondir@|$SOURCE_DIR/frontend/completion|" \
        "$SOURCE_DIR/frontend/completion/_lkpt.in" >_lkpt
    zsh -f -c 'fpath=(.); autoload _lkpt; compadd() { print -l -- ${@[$@[(i)--]+1,-1]}; }
        words=(lkpt join --t) CURRENT=3 PREFIX=--t; _lkpt' | grep . >out
    expect_output --timeout --todo
}

test_the_examples_in_the_help_work() {
    "$LKPT" --help | sed -n '/^Examples:/,/^$/s/^  //p' >examples
    run_examples <examples
}

test_the_examples_in_the_man_page_work() {
    man_page | sed -n '/^\.EX/,/^\.EE/{/^\./!p;}' >examples
    run_examples <examples
}

test_the_man_page_is_well_formed() {
    need_program groff
    groff -man -ww -z "$SOURCE_DIR/frontend/command/lkpt.1" 2>err
    expect_silence err
}

run_tests
