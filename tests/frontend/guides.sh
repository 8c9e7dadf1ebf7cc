# shellcheck shell=bash
# The manual's code and commands, run against an installed copy, one test a page.
#
# A block of C is a file, which its first comment names. In a `console` block, the lines after a
# prompt are what that command prints. The commands of a `sh` block must succeed, or give an answer.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

follow_page() {
    use_installed_copy
    use_the_compiler_of_the_build
    ln -s "$SOURCE_DIR/examples" examples
    ln -s "${LKPT%/*}" build
    awk '/^```/ { block = substr($0, 4); file = ""; next }
         block == "c" && file == "" { file = substr($2, 1, length($2) - 1) }
         block == "c" { print > file }
         block == "console" { print > "page.console" }
         block == "sh" { print > "page.sh" }' "$1"
    ! grep -qs -e --pdf page.* || need_program pdflatex
    ! grep -qs pdftoppm page.* || need_program pdftoppm
    ! grep -qs '^\$ z3' page.* || need_program z3
    ! grep -qsF 'x*x' page.* || need_flint
    [[ ! -f page.console ]] || follow_transcript page.console
    # shellcheck disable=SC2016 # for the inner shell
    [[ ! -f page.sh ]] ||
        bash -c 'trap "[[ \$? == [12]0 ]] || { echo failed: \$BASH_COMMAND; exit 1; }" ERR
                 source page.sh; true' >out 2>&1 || fail "$(tail out)"
}

# The laboratory's experiments take minutes: tests/lab/experiments.sh runs them at small sizes.
while IFS= read -r page; do
    name=$(basename "$page" .md)
    eval "test_the_examples_of_${name//-/_}_work_as_written() { follow_page $(printf %q "$page"); }"
done < <(grep -lE '^```(console|sh)$' --exclude=laboratory.md "$SOURCE_DIR"/{README,docs/*}.md)

test_a_command_that_fails_or_prints_something_else_is_noticed() {
    local block
    for block in $'sh\nlkpt no-such-file\ntrue' $'console\n$ lkpt -e p\nprovable'; do
        mkdir "${block%%$'\n'*}"
        # shellcheck disable=SC2016 # the backticks are Markdown
        printf '```%s\n```\n' "$block" >page.md
        (cd "${block%%$'\n'*}" && follow_page ../page.md) >>noticed 2>&1 || true
    done
    expect_in noticed 'failed: lkpt no-such-file'
    expect_in noticed '+not provable'
}

test_each_link_of_the_manual_leads_to_a_file_and_a_heading() {
    local page link file count=0
    for page in "$SOURCE_DIR"/{README,docs/*}.md; do
        while IFS= read -r link; do
            file=${page%/*}/${link%%#*}
            [[ $link != \#* ]] || file=$page
            [[ -e $file ]] || fail "$page: $link"
            [[ $link != *\#* ]] || sed -n 's/^##* //p' "$file" | tr -cd 'A-Za-z0-9 \n-' |
                tr 'A-Z ' 'a-z-' | grep -qx -- "${link#*#}" || fail "$page: $link"
            count=$((count + 1))
        done < <(grep -oE '\]\([^):]*\)' "$page" | tr -d '])(' | sort -u)
    done
    ((count > 100))
}

run_tests
