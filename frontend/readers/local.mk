liblkpt_la_SOURCES += frontend/readers/readers.h
