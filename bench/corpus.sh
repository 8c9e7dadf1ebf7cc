# shellcheck shell=bash
# Reading the corpus, for the benchmark and the tests.

# corpus_rows FOLDER SETS USES prints "file<tab>answers" for the manifest's rows in those sets and
# uses, each a list with commas or `all`.
corpus_rows() {
    awk -F '\t' -v sets=",$2," -v uses=",$3," '
        function among(list, word) { return list == ",all," || index(list, "," word ",") }
        NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
        among(sets, $column["set"]) && among(uses, $column["use"]) {
            print $column["file"] "\t" $column["status"]
        }' <"$1/manifest.tsv"
}

# unpack FILE FOLDER prints the path of a plain copy in FOLDER, or of FILE if that is not packed.
unpack() {
    local program name=${1##*/}
    case $1 in
    *.xz) program=xz ;;
    *.gz) program=gzip ;;
    *.bz2) program=bzip2 ;;
    *)
        printf '%s\n' "$1"
        return
        ;;
    esac
    "$program" -dc <"$1" >"$2/${name%.*}" && printf '%s\n' "$2/${name%.*}"
}

# Copies DIMACS without SATLIB's trailer and with single spaces in the header, as most solvers need.
tidy_dimacs() {
    LC_ALL=C sed -E '/^[[:space:]]*%/,$d; /^[[:space:]]*p/{s/[[:space:]]+/ /g; s/^ //; s/ $//}'
}
