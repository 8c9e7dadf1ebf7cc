# shellcheck shell=bash
# The guides' code and commands, run against an installed copy.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# A block of C is a file if its first comment opens with a name. In a console block, each line after
# a prompt is what that command prints.
follow_guide() {
    awk '/^```/ { block = substr($0, 4); file = ""; next }
         block == "c" && file == "" { file = substr($2, 1, length($2) - 1) }
         block == "c" { print > file }
         block == "console" { print > "expected" }' "$SOURCE_DIR/docs/$1"
    local command
    while IFS= read -r command; do
        printf '$ %s\n' "$command"
        bash -c "$command" </dev/null 2>&1 || true
    done < <(sed -n 's/^\$ //p' expected) >actual
    [[ -s actual ]]
    diff -u expected actual
}

test_the_plugin_guide_works_as_written() {
    use_installed_copy
    follow_guide plugins.md
}

test_the_examples_of_the_command_work_as_written() {
    use_installed_copy
    follow_guide command.md
}

test_the_guides_to_the_shell_and_the_course_work_as_written() {
    use_installed_copy
    follow_guide shell.md
    follow_guide course.md
}

test_the_guide_to_embedding_works_as_written() {
    use_installed_copy
    use_the_compiler_of_the_build
    ln -s "$SOURCE_DIR/examples" examples
    follow_guide embedding.md
}

run_tests
