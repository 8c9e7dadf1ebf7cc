# From a release's interface.h, writes statements that print each of its constants and the layout of
# each of its structures.
function show(expression) {
    printf "printf(\"%s %%ld\\n\", (long)(%s));\n", expression, expression
}

/^(typedef )?enum/ { in_enum = 1 }
in_enum {
    for (rest = $0; match(rest, /LKPT_[A-Z0-9_]+/); rest = substr(rest, RSTART + RLENGTH)) {
        show(substr(rest, RSTART, RLENGTH))
    }
    in_enum = $0 !~ /;/
}

/^typedef struct \{/ { in_struct = 1; count = 0 }
in_struct && /^\} / {
    type = substr($2, 1, length($2) - 1)
    show("sizeof(" type ")")
    for (i = 1; i <= count; i++) {
        show("offsetof(" type ", " fields[i] ")")
        show("sizeof(((" type " *)0)->" fields[i] ")")
    }
    in_struct = 0
}
in_struct && (match($0, /\(\*[a-z_]+\)/) || match($0, /[a-z_]+;/)) {
    fields[++count] = substr($0, RSTART, RLENGTH)
    gsub(/[^a-z_]/, "", fields[count])
}
