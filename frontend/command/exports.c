#include "frontend/command/exports.h"

#include "frontend/command/watchdog.h"
#include "resolution/frege.h"
#include "resolution/writers.h"
#include "support/output_file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool exports_are_wanted(const invocation *call) {
    return call->res_path != NULL || call->lrat_path != NULL || call->lemmas_path != NULL ||
           call->euf_path != NULL;
}

static bool cannot_write(const char *path, const char *cause) {
    complain(STATUS_ERROR, "cannot write %s: %s", path, cause);
    return false;
}

/* A pipe is not tried, since its reader would take that for the whole file. */
static bool could_write(const char *path) {
    struct stat target;
    if (path == NULL || (stat(path, &target) == 0 && S_ISFIFO(target.st_mode))) {
        return true;
    }
    output_file file;
    if (!output_file_open(&file, path)) {
        return cannot_write(path, strerror(file.error));
    }
    output_file_abandon(&file);
    return true;
}

int exports_vet(const invocation *call) {
    const reader_format format = call->problem.format;
    if (call->lrat_path != NULL && format != READER_DETECT && format != READER_DIMACS) {
        return complain(STATUS_WRONG_CALL, "--lrat is for DIMACS problems; --res takes any");
    }
    if (call->euf_path != NULL && call->res_path == NULL) {
        return complain(STATUS_WRONG_CALL, "--euf takes the encoded problem, and needs --res for "
                                           "its refutation");
    }
    return could_write(call->res_path) && could_write(call->lrat_path) &&
                   could_write(call->lemmas_path) && could_write(call->euf_path)
               ? STATUS_OK
               : STATUS_ERROR;
}

/* False if the writer refuses. A failure of the file stays in its record. */
static bool fill(output_file *file, res_writer *writer, held_refutation *r) {
    const int fd = dup(file->fd);
    FILE *out = fd < 0 ? NULL : fdopen(fd, "w");
    if (out == NULL) {
        file->error = errno;
        (void)(fd >= 0 && close(fd));
        return true;
    }
    errno = 0;
    const bool accepted = writer(r, out);
    const bool damaged = ferror(out) != 0;
    if (fclose(out) != 0 || damaged) {
        file->error = errno != 0 ? errno : EIO;
    }
    return accepted;
}

static bool write_file(const char *path, res_writer *writer, held_refutation *r) {
    if (path == NULL) {
        return true;
    }
    output_file file;
    if (!output_file_open(&file, path)) {
        return cannot_write(path, strerror(file.error));
    }
    watchdog_guard_file(&file);
    bool written = fill(&file, writer, r) || cannot_write(path, r->d.cause.text);
    if (written) {
        written = output_file_commit(&file) || cannot_write(path, strerror(file.error));
    } else {
        output_file_abandon(&file);
    }
    watchdog_guard_file(NULL);
    r->d.failed = false; /* one format's refusal is not another's */
    return written;
}

static bool write_res(const char *path, held_refutation *r) {
    res_figures figures;
    if (!write_file(path, res_write_text, r)) {
        return false;
    }
    if (path != NULL && res_measure(&r->problem, r->empty, &figures)) {
        char compounds[48] = "";
        if (figures.new_compounds > 0) {
            snprintf(compounds, sizeof compounds, ", new compounds %zu", figures.new_compounds);
        }
        complain(STATUS_OK, "%s is in %s: length %zu, width %zu, new atoms %zu%s", path,
                 res_is_weak(&figures) ? "Res(T)" : "Res*(T), and not in Res(T)", figures.length,
                 figures.width, figures.new_atoms, compounds);
    }
    return true;
}

static bool write_refutation(const invocation *call, held_refutation *r) {
    const bool written = write_res(call->res_path, r);
    return write_file(call->lemmas_path, res_write_lemmas, r) && written;
}

static bool write_encoded(const invocation *call, held_refutation *r) {
    held_refutation encoded;
    const bool written = held_start(&encoded) && frege_to_euf(r, &encoded)
                             ? write_file(call->euf_path, res_write_problem, &encoded) &&
                                   write_refutation(call, &encoded)
                             : cannot_write(call->euf_path, encoded.d.cause.text);
    held_free(&encoded);
    return written;
}

/* A run that finds a model has done its work, and keeps its status. */
bool exports_write(res_export *e, const invocation *call) {
    fflush(stdout);
    if (!export_has_proof(e)) {
        complain(STATUS_OK, "no refutation is written: nothing was proved");
        return call->command == COMMAND_PROVE;
    }
    held_refutation *r = export_refutation(e);
    if (r == NULL) {
        complain(STATUS_ERROR, "no refutation is written: %s", export_error(e));
        return false;
    }
    const bool written = write_file(call->lrat_path, res_write_lrat, r);
    return (call->euf_path != NULL ? write_encoded : write_refutation)(call, r) && written;
}
