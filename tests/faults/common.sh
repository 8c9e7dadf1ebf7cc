# shellcheck shell=bash
# What the tests of faults share.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../frontend/common.sh"

FAULTS=$BUILD_DIR/tests/faults
export FAULTS EXAMPLES=$SOURCE_DIR/examples

need_plain_build() {
    ! is_sanitized || skip "a sanitizer has its own allocator and address space"
}

# need_codec FILE: lkpt can unpack it.
need_codec() {
    head -c 64 "$1" | "$LKPT" >/dev/null 2>codec || true
    ! grep -q 'built without' codec || skip "$(cat codec)"
}

# Lays the library out as if it were installed, so that it takes the shipped plugins for its own.
use_library_with_its_plugins() {
    mkdir lib
    cp -P "$BUILD_DIR"/.libs/liblkpt*.so* lib
    ln -s "$BUILD_DIR/plugins/.libs" lib/lkpt
    export LD_LIBRARY_PATH=$PWD/lib
}

# mock_pdflatex SCRIPT
mock_pdflatex() {
    mkdir bin
    mock bin/pdflatex "$1"
    PATH=$PWD/bin:$PATH
}
