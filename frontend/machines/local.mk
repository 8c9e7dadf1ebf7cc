frontend_command_libcommand_la_SOURCES += frontend/machines/split.c frontend/machines/join.c \
	frontend/machines/cubes.c frontend/machines/cubes.h \
	frontend/machines/folder.c frontend/machines/folder.h \
	frontend/machines/graft.c frontend/machines/graft.h \
	frontend/machines/leaf_text.c frontend/machines/leaf_text.h \
	frontend/machines/literal_text.c frontend/machines/literal_text.h \
	frontend/machines/playback.c frontend/machines/playback.h frontend/proof_lines.c
EXTRA_DIST += examples/parallel.sh examples/slurm.sh
