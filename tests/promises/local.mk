TESTS += tests/promises/interfaces.sh tests/promises/files.sh
if HAVE_WEB
TESTS += tests/promises/web.js
endif
EXTRA_DIST += tests/promises/interfaces.sh tests/promises/files.sh tests/promises/web.js \
	tests/promises/layout.awk tests/promises/0.1
