/* The workbench in the browser. docs/workbench.md describes it. */
#ifndef LKPT_TEACH_WEB_SERVE_H
#define LKPT_TEACH_WEB_SERVE_H

#include "support/message.h"
#include "teach/web/api.h"

/* Serves on that address or host name until SIGINT or SIGTERM. */
bool serve(const api_setup *setup, const char *name, unsigned port, message *error);

#endif
