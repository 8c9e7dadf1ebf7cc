#include "frontend/command/stats.h"

#include "support/clock.h"
#include "support/output_file.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

void print_directly(const char *format, ...) {
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    write_fully(STDERR_FILENO, text, strlen(text));
}

static size_t status_field(long pid, const char *field) {
    char text[4096];
    snprintf(text, sizeof text, "/proc/%ld/status", pid);
    const int fd = open(text, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        return 0;
    }
    const ssize_t length = read(fd, text, sizeof text - 1);
    close(fd);
    text[length > 0 ? length : 0] = '\0';
    const char *found = strstr(text, field);
    return found == NULL ? 0 : strtoul(found + strlen(field), NULL, 10);
}

static size_t greatest_usage(int who) {
    struct rusage usage;
    return getrusage(who, &usage) == 0 ? (size_t)usage.ru_maxrss : 0;
}

/* getrusage is second choice: its figure starts from that of the program that launched lkpt. */
static size_t own_kilobytes(const char *field) {
    const size_t kilobytes = status_field(getpid(), field);
    return kilobytes != 0 ? kilobytes : greatest_usage(RUSAGE_SELF);
}

size_t resident_kilobytes(long pid) {
    return pid == getpid() ? own_kilobytes("VmRSS:") : status_field(pid, "VmRSS:");
}

static size_t child_peak(const session_config *config) {
    size_t peak = greatest_usage(RUSAGE_CHILDREN);
    for (size_t i = 0; i <= config->jobs; i++) {
        const size_t living = status_field(watched_child(config->watch, i), "VmHWM:");
        peak = living > peak ? living : peak;
    }
    return peak;
}

static void print_figure(const char *plugin, const char *key, double value) {
    const bool is_whole = value > -1e15 && value < 1e15 && value == (double)(int64_t)value;
    print_directly("%s%s%s: %.*f\n", plugin != NULL ? plugin : "", plugin != NULL ? "." : "", key,
                   is_whole ? 0 : 6, value);
}

void stats_print(const session *s, const session_config *config, double total_seconds) {
    const session_tally *tally = session_tally_of(s);
    const bool checking = config->stored_proof != NULL;
    const bool asking = config->watch->asking;
    const double working = tally->seconds + (asking ? clock_seconds() - tally->asked_at : 0);
    session_visit_figures(s, print_figure);
    if (session_winner(s) != NULL) {
        print_directly("winner: %.480s\n", session_winner(s));
    }
    print_directly("questions: %zu\n", tally->proved + tally->refuted + tally->unknown + asking);
    if (checking) {
        print_directly("steps: %zu\n", tally->steps);
    }
    print_directly("read-seconds: %.6f\n", total_seconds > working ? total_seconds - working : 0);
    print_directly("%s-seconds: %.6f\n", checking ? "replay" : "search", working);
    print_directly("total-seconds: %.6f\n", total_seconds);
    print_directly("peak-memory-mb: %.1f\n", (double)own_kilobytes("VmHWM:") / 1024);
    if (tally->isolated) {
        print_directly("child-peak-memory-mb: %.1f\n", (double)child_peak(config) / 1024);
    }
}
