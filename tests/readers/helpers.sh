# shellcheck shell=bash
# What the readers' tests share.

# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"

# run_lines FILE LINE...: writes the lines to FILE and runs lkpt on it.
run_lines() {
    local file=$1
    shift
    printf '%s\n' "$@" >"$file"
    lkpt "$file"
}

# expect_error TEXT: the run failed, and said so on standard error.
expect_error() {
    expect_status 1
    expect_in err "$1"
}

expect_no_warning() {
    [[ ! -s err ]] || fail "$(cat err)"
}

# repeat COUNT TEXT
repeat() {
    COUNT=$1 TEXT=$2 awk 'BEGIN { n = ENVIRON["COUNT"] + 0; t = ENVIRON["TEXT"]; while (n-- > 0) printf "%s", t }'
}
