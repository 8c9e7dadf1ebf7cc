/* The files of teach/course/ come as one text, in which a line `@file NAME.EXTENSION` starts each.
 *
 * A lesson's first line is its title. Blank lines part its blocks: lines indented by four spaces
 * are a display, a line `@exercise NAME` is that exercise, and other lines are a paragraph.
 */
#include "teach/course.h"

#include "support/vector.h"

#include <stdlib.h>
#include <string.h>

#define FILE_MARK "\n@file "
#define EXERCISE_MARK "@exercise "
#define INDENT "    "

extern const unsigned char course_source[];

typedef struct {
    const char *name;
    char *contents;
    bool is_lesson;
} course_file;

struct course_storage {
    char *source;
    VECTOR(course_file) files;
    VECTOR(lesson_block) blocks;
};

/* Ends *rest at the separator, and moves it past that, or to NULL if there is none. */
static char *take_until(char **rest, const char *separator) {
    char *start = *rest;
    char *end = strstr(start, separator);
    *rest = end != NULL ? end + strlen(separator) : NULL;
    if (end != NULL) {
        *end = '\0';
    }
    return start;
}

static bool split_files(struct course_storage *s) {
    char *rest = s->source;
    take_until(&rest, FILE_MARK);
    while (rest != NULL) {
        char *contents = take_until(&rest, FILE_MARK);
        char *extension = take_until(&contents, "\n");
        const char *name = take_until(&extension, ".");
        const bool is_lesson = extension != NULL && strcmp(extension, "txt") == 0;
        if (!VECTOR_PUSH(s->files, ((course_file){name, contents, is_lesson}))) {
            return false;
        }
    }
    return true;
}

static bool add_exercise(course *c, const char *name, message *error) {
    const struct course_storage *s = c->storage;
    for (const course_file *f = s->files.items; f < s->files.items + s->files.count; f++) {
        if (!f->is_lesson && strcmp(f->name, name) == 0 && course_exercise(c, name) == NULL) {
            exercise *e = &c->exercises[c->exercise_count++];
            text_fault fault;
            const bool ok = exercise_parse(e, f->contents, &fault);
            e->name = f->name;
            return ok || fault_describe(&fault, name, error);
        }
    }
    return message_set(error, "the course lacks the exercise %s, or has it twice", name);
}

/* Drops a display's indentation and joins a paragraph's lines, in place. */
static void tidy(char *block, bool is_display) {
    char *to = block;
    for (char *rest = block; rest != NULL && *rest != '\0';) {
        const char *line = take_until(&rest, "\n");
        line += starts_with(line, INDENT) ? strlen(INDENT) : 0;
        if (to > block) {
            *to++ = is_display ? '\n' : ' ';
        }
        const size_t length = strlen(line);
        memmove(to, line, length + 1);
        to += length;
    }
}

static bool add_lesson(course *c, const course_file *f, message *error) {
    char *rest = f->contents;
    lesson *l = &c->lessons[c->lesson_count++];
    *l = (lesson){.name = f->name, .title = take_until(&rest, "\n\n")};
    for (; rest != NULL; l->block_count++) {
        char *lines = take_until(&rest, "\n\n");
        lesson_block block = {starts_with(lines, INDENT) ? BLOCK_DISPLAY : BLOCK_PARAGRAPH, lines,
                              NULL};
        tidy(lines, block.kind == BLOCK_DISPLAY);
        if (starts_with(lines, EXERCISE_MARK)) {
            block = (lesson_block){BLOCK_EXERCISE, lines + strlen(EXERCISE_MARK),
                                   &c->exercises[c->exercise_count]};
            if (!add_exercise(c, block.text, error)) {
                return false;
            }
        }
        if (!VECTOR_PUSH(c->storage->blocks, block)) {
            return message_no_memory(error);
        }
    }
    return true;
}

bool course_load(course *c, message *error) {
    struct course_storage *s = calloc(1, sizeof *s);
    *c = (course){.storage = s};
    if (s == NULL || (s->source = strdup((const char *)course_source)) == NULL || !split_files(s) ||
        (c->lessons = calloc(s->files.count + 1, sizeof *c->lessons)) == NULL ||
        (c->exercises = calloc(s->files.count + 1, sizeof *c->exercises)) == NULL) {
        return message_no_memory(error);
    }
    for (size_t i = 0; i < s->files.count; i++) {
        if (s->files.items[i].is_lesson && !add_lesson(c, &s->files.items[i], error)) {
            return false;
        }
    }
    const lesson_block *blocks = s->blocks.items;
    for (size_t i = 0; i < c->lesson_count; i++) {
        c->lessons[i].blocks = blocks;
        blocks += c->lessons[i].block_count;
    }
    return true;
}

void course_free(course *c) {
    for (size_t i = 0; i < c->exercise_count; i++) {
        exercise_free(&c->exercises[i]);
    }
    if (c->storage != NULL) {
        free(c->storage->source);
        free(c->storage->files.items);
        free(c->storage->blocks.items);
    }
    free(c->storage);
    free(c->lessons);
    free(c->exercises);
    *c = (course){0};
}

const lesson *course_lesson(const course *c, const char *name) {
    for (size_t i = 0; i < c->lesson_count; i++) {
        if (strcmp(c->lessons[i].name, name) == 0) {
            return &c->lessons[i];
        }
    }
    return NULL;
}

const exercise *course_exercise(const course *c, const char *name) {
    for (size_t i = 0; i < c->exercise_count; i++) {
        if (c->exercises[i].name != NULL && strcmp(c->exercises[i].name, name) == 0) {
            return &c->exercises[i];
        }
    }
    return NULL;
}
