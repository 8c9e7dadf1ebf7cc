# The second opinion links nothing of lkpt's, and sees none of its headers.
check_PROGRAMS += tests/latex/second-opinion
tests_latex_second_opinion_SOURCES = tests/latex/second_opinion.c
tests_latex_second_opinion_CPPFLAGS = -D_DEFAULT_SOURCE

check_PROGRAMS += tests/latex/random-proofs
tests_latex_random_proofs_SOURCES = tests/latex/random_proofs.c
tests_latex_random_proofs_LDFLAGS = -no-install
tests_latex_random_proofs_LDADD = latex/libpicture.la frontend/libsupport.la liblkpt.la $(GMP_LIBS)

TESTS += tests/latex/doors.sh tests/latex/pictures.sh tests/latex/second_opinion.sh
EXTRA_DIST += tests/latex/doors.sh tests/latex/pictures.sh tests/latex/second_opinion.sh \
	tests/latex/opinion.sh
