# shellcheck shell=bash
# Builds the trusted code and its tests apart from the project's build, in the current folder.

SOURCE_DIR=${SOURCE_DIR:-$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)}
BUILD_DIR=${BUILD_DIR:-$SOURCE_DIR/build}

# The words of a variable of the configured Makefile.
configured() {
    sed -n "s/^$1 = //p" "$BUILD_DIR/Makefile"
}

has_flint() {
    grep -q '^DEFS = .*HAVE_FLINT' "$BUILD_DIR/Makefile"
}

# The files in the table of docs/trust.md, less those that this build leaves out.
trusted_files() {
    # shellcheck disable=SC2016
    sed -nE 's/^\| `([a-z/]+\.[ch])` \| [0-9]+ \|.*/\1/p' "$SOURCE_DIR/docs/trust.md" |
        if has_flint; then cat; else grep -v nonlinear; fi
}

copy_sources() {
    (cd "$SOURCE_DIR" && cp -R --parents include kernel/*.[ch] theories/*/check.c theories/nonlinear \
        tests/{kernel,theories,soundness}/*.[ch] "$OLDPWD")
    chmod -R u+w .
}

# compile FLAGS FILE...
compile() {
    local file command
    read -ra command <<<"$(configured CC) $1 $(configured '\(GMP\|FLINT\|CMOCKA\)_CFLAGS' | xargs)"
    ! has_flint || command+=(-DHAVE_FLINT)
    for file in "${@:2}"; do
        "${command[@]}" -std=c11 -fPIC -D_DEFAULT_SOURCE -DPACKAGE_VERSION='"copy"' -Iinclude -I. \
            -c "$file" -o "${file%.c}.o"
    done
}

# link_as OUTPUT FLAGS OBJECT...
link_as() {
    local cc flags
    read -ra cc <<<"$(configured CC)"
    read -ra flags <<<"$2 $(configured GMP_LIBS)"
    "${cc[@]}" -o "$1" "${@:3}" -L. -Wl,-rpath,"$PWD" "${flags[@]}"
}

# build_kernel FLAGS
build_kernel() {
    local sources=(kernel/*.c theories/{axioms,equality,linear}/check.c)
    compile "$1 -fvisibility=hidden" "${sources[@]}"
    link_as liblkpt.so "$1 -shared" "${sources[@]/%.c/.o}"
}

# build_module FLAGS
build_module() {
    has_flint || return 0
    compile "$1 -fvisibility=hidden" theories/nonlinear/*.c
    link_as liblkpt-nonlinear.so "$1 -shared -llkpt $(configured FLINT_LIBS)" theories/nonlinear/*.o
}

# build_program NAME FLAGS FILE... links the fixture and these sources or objects.
build_program() {
    local file files=(tests/kernel/{fixture,insides}.c "${@:3}")
    for file in "${files[@]}"; do
        [[ -f ${file%.[co]}.o ]] || compile "$2" "$file"
    done
    link_as "$1" "$2 -rdynamic -llkpt -lm -ldl $(configured CMOCKA_LIBS)" "${files[@]/%.c/.o}"
}

# build_tests FLAGS [OBJECT...] builds the tests of the kernel and the checkers, but for the random
# calls, and lists them in `programs`. Those that load FLINT before the kernel does are one apart.
build_tests() {
    local file sources=()
    for file in tests/{kernel,theories}/*.c; do
        case ${file##*/} in
        fixture.c | insides.c | isolation.c | queries.c | random_calls.c | rounds.c | worlds.c) ;;
        cells.c) ! has_flint || sources+=("$file") ;;
        *) sources+=("$file") ;;
        esac
    done
    build_program all "$1" "${sources[@]}" "${@:2}"
    programs=(./all)
    if has_flint; then
        build_program isolation "$1 $(configured FLINT_LIBS)" tests/theories/isolation.c \
            theories/nonlinear/*.o "${@:2}"
        programs+=(./isolation)
    fi
}

enter_scratch_folder() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch" || exit
}
