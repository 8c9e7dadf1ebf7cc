#include "latex/spelling.h"

#include <stdint.h>
#include <string.h>

/* TeX reads lines of a bounded length, and cannot break a box: long names go in pieces. */
enum { LONGEST_LINE = 400, PIECE = 16 };

static const char DIGITS[] = "0123456789";

void pen_put(pen *p, const char *latex, double width) {
    p->width += width;
    if (p->out == NULL) {
        return;
    }
    fputs(latex, p->out);
    p->column += strlen(latex);
    if (p->column > LONGEST_LINE) {
        fputs("%\n", p->out);
        p->column = 0;
    }
}

void pen_indexed(pen *p, const char *letter, size_t number) {
    char latex[64];
    snprintf(latex, sizeof latex, "%s_{%zu}", letter, number);
    pen_put(p, latex, 8 + 4 * snprintf(NULL, 0, "%zu", number));
}

static bool is_letter(uint32_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool is_digit(uint32_t c) {
    return c >= '0' && c <= '9';
}

static double italic_width(char c) {
    if (strchr("MW", c) != NULL) {
        return 10.9;
    }
    if (c == 'm' || (c >= 'A' && c <= 'Z')) {
        return 9.1;
    }
    return strchr("ijlt", c) != NULL ? 4.7 : c == 'w' ? 7.5 : 6;
}

void pen_number(pen *p, const char *text) {
    for (size_t i = 0; text[i] != '\0'; i++) {
        pen_put(p, i > 0 && i % PIECE == 0 ? "\\allowbreak " : "", 0);
        pen_put(p, (char[]){text[i], '\0'}, text[i] == '-' ? 7.8 : 5);
    }
}

static bool is_word(const char *name) {
    bool word = is_letter((unsigned char)name[0]);
    for (const char *c = name; word && *c != '\0'; c++) {
        word = is_letter((unsigned char)*c) || is_digit((unsigned char)*c) || *c == '_';
    }
    return word;
}

static void put_word(pen *p, const char *name) {
    if (name[1] == '\0') {
        pen_put(p, name, italic_width(name[0]));
        return;
    }
    pen_put(p, "\\mathit{", 1);
    for (size_t i = 0; name[i] != '\0'; i++) {
        pen_put(p, i > 0 && i % PIECE == 0 ? "}\\allowbreak\\mathit{" : "", 0);
        pen_put(p, name[i] == '_' ? "\\_" : (char[]){name[i], '\0'}, italic_width(name[i]));
    }
    pen_put(p, "}", 0);
}

/* Reads one character of UTF-8. A byte that starts none is taken for Latin-1. */
static uint32_t next_character(const char **text) {
    const unsigned char *bytes = (const unsigned char *)*text;
    const size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : bytes[0] >= 0xC2 ? 2 : 1;
    uint32_t c = bytes[0] & (0x7FU >> length);
    size_t read = 1;
    for (; read < length && (bytes[read] & 0xC0U) == 0x80; read++) {
        c = c << 6U | (bytes[read] & 0x3FU);
    }
    const bool whole = length > 1 && read == length && c >= 0x80 && c <= 0x10FFFF;
    *text += whole ? length : 1;
    return whole ? c : bytes[0];
}

/* U+00C0 to U+00FF, as far as they are a letter under an accent. */
static const char BASES[] = "AAAAAA CEEEEIIII NOOOOO  UUUUY  aaaaaa ceeeeiiii nooooo  uuuuy y";
static const char ACCENTS[] = "`'^~\"r c`'^\"`'^\" ~`'^~\"  `'^\"'  "
                              "`'^~\"r c`'^\"`'^\" ~`'^~\"  `'^\"' \"";

/* U+03B1 to U+03C9. */
static const char *const GREEK[] = {"\\alpha",   "\\beta", "\\gamma",    "\\delta", "\\varepsilon",
                                    "\\zeta",    "\\eta",  "\\theta",    "\\iota",  "\\kappa",
                                    "\\lambda",  "\\mu",   "\\nu",       "\\xi",    "o",
                                    "\\pi",      "\\rho",  "\\varsigma", "\\sigma", "\\tau",
                                    "\\upsilon", "\\phi",  "\\chi",      "\\psi",   "\\omega"};

static void put_character(pen *p, uint32_t c) {
    char latex[64];
    double width = 5.3;
    if (is_letter(c) || is_digit(c)) {
        snprintf(latex, sizeof latex, "%c", (int)c);
    } else if (c >= ' ' && c <= '~') {
        snprintf(latex, sizeof latex, "{\\char%u}", c);
    } else if (c >= 0xC0 && c <= 0xFF && BASES[c - 0xC0] != ' ') {
        const char base = BASES[c - 0xC0];
        snprintf(latex, sizeof latex, "\\%c{%s%c}", ACCENTS[c - 0xC0], base == 'i' ? "\\" : "",
                 base);
    } else if (c >= 0x3B1 && c <= 0x3C9) {
        snprintf(latex, sizeof latex, "\\ensuremath{%s}", GREEK[c - 0x3B1]);
        width = 7;
    } else if (c <= 0xFFFF) {
        snprintf(latex, sizeof latex, "\\lkptchar{%04X}{%04X}", c, c);
        width = 21; /* it does not shrink in a superscript */
    } else {
        snprintf(latex, sizeof latex, "\\lkptchar{%X}{%04X%04X}", c, 0xD7C0 + (c >> 10U),
                 0xDC00 + (c & 0x3FFU));
        width = 30;
    }
    pen_put(p, latex, width);
}

void pen_name(pen *p, const char *name, bool proposition) {
    const size_t length = strlen(name);
    if (proposition && length > 0 && length <= PIECE && strspn(name, DIGITS) == length) {
        pen_put(p, "x_{", 6.3);
        pen_put(p, name, 4 * (double)length);
        pen_put(p, "}", 0);
    } else if (is_word(name)) {
        put_word(p, name);
    } else {
        name = length == 0 ? "||" : name;
        pen_put(p, "\\lkptname{", 0);
        for (size_t i = 0; *name != '\0'; i++) {
            pen_put(p, i > 0 && i % PIECE == 0 ? "}\\allowbreak\\lkptname{" : "", 0);
            put_character(p, next_character(&name));
        }
        pen_put(p, "}", 0);
    }
}
