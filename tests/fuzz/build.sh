# shellcheck shell=bash
# Builds the fuzzer with clang in the current folder, from the lists of the configured Makefile.

# shellcheck source=tests/soundness/build.sh
source "$(dirname "${BASH_SOURCE[0]}")/../soundness/build.sh"

read -ra CLANG <<<"${FUZZ_CC:-clang} -O1 -gline-tables-only -fno-omit-frame-pointer \
    -fsanitize=address,undefined -fno-sanitize-recover=all"

# The words of a text of make's.
expanded() {
    MAKEFLAGS='' make -s -C "$BUILD_DIR" --eval "expanded: ; @printf '%s\n' $1" expanded
}

# objects_of FLAG TARGET... compiles the sources of these automake targets, and names the objects.
objects_of() {
    local flags=() target file
    # shellcheck disable=SC2016
    mapfile -t flags < <(expanded '$(DEFS) -D_DEFAULT_SOURCE $(GMP_CFLAGS) $(FFI_CFLAGS) $(FLINT_CFLAGS)')
    flags+=("$1" -std=c11 -fPIC -fvisibility=hidden -I"$SOURCE_DIR"/{,include,plugins,theories})
    for target in "${@:2}"; do
        for file in $(expanded "\$(filter %.c,\$(${target}_SOURCES))"); do
            "${CLANG[@]}" "${flags[@]}" -c "$SOURCE_DIR/$file" -o "objects/${file//\//-}.o" || exit
            echo "objects/${file//\//-}.o"
        done
    done
}

# The executable holds the library. Only that and the nonlinear checker guide the fuzzer.
# shellcheck disable=SC2016,SC2046,SC2086 # lists of words
build_fuzzer() {
    local guides=-fsanitize=fuzzer-no-link blind=-fno-sanitize=fuzzer
    local library replay targets solvers cdcl mcsat nonlinear='' flint=''
    shopt -s inherit_errexit
    MAKEFLAGS='' make -s -C "$BUILD_DIR" Makefile
    mkdir -p objects
    library=$(objects_of $guides liblkpt_la frontend_libsupport_la)
    replay=$(objects_of $guides frontend_readers_libinput_la resolution_lib{derivation,replay}_la)
    targets=$(objects_of $blind tests_fuzz_libtargets_la)
    solvers=$(objects_of $blind plugins_libcommon_la)
    cdcl=$(objects_of $blind plugins_cdcl_la)
    mcsat=$(objects_of $blind plugins_mcsat_la)
    if has_flint; then
        flint=$(configured FLINT_LIBS)
        nonlinear=$(objects_of $guides theories_libnonlinear_la)
        "${CLANG[@]}" -shared -o liblkpt-nonlinear.so $nonlinear $flint \
            $(objects_of $blind liblkpt_nonlinear_la)
    fi
    "${CLANG[@]}" -shared -o cdcl.so $cdcl $solvers
    "${CLANG[@]}" -shared -o mcsat.so $mcsat $solvers $replay $nonlinear $flint
    "${CLANG[@]}" -fsanitize=fuzzer -rdynamic -o fuzzer -D_DEFAULT_SOURCE -I"$SOURCE_DIR"/{,include} \
        "$SOURCE_DIR/tests/fuzz/libfuzzer.c" $targets $solvers \
        $(printf '%s\n' $library $replay | sort -u) -lm -ldl \
        $(expanded '$(GMP_CFLAGS) $(GMP_LIBS) $(FFI_LIBS) $(COMPRESSION_LIBS)')
}
