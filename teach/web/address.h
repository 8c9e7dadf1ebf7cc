/* Where the server listens, and the names under which it answers.
 *
 * A page from elsewhere can point a name of its own at this machine, and so get past the browser's
 * same-origin rule. Its requests then bear that name as their Host, so only known names pass.
 */
#ifndef LKPT_TEACH_WEB_ADDRESS_H
#define LKPT_TEACH_WEB_ADDRESS_H

#include "support/message.h"

enum { ADDRESS_NAME_SIZE = 256 };

typedef struct {
    int socket;
    unsigned port; /* the one that was granted */
    bool loopback;
    bool everywhere;  /* on all of the machine's addresses */
    const char *name; /* as the user gave it */
    char machine[ADDRESS_NAME_SIZE];
} address;

/* `name` is an address or a host name, and must outlast *a. Port 0 takes any that is free. */
bool address_listen(address *a, const char *name, unsigned port, message *error);
/* Whether to answer a request with this Host header, which may be NULL. */
bool address_accepts(const address *a, const char *host);
/* The URL to open in a browser. */
void address_url(const address *a, message *url);

#endif
