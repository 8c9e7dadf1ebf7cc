/* A plugin of another ABI version, whose descriptor cannot be read past its first field. */
#include <lkpt/plugin.h>

LKPT_API const uint32_t lkpt_plugin_entry = LKPT_PLUGIN_ABI + 1;
