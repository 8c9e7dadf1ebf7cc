noinst_PROGRAMS += bench/measure
bench_measure_SOURCES = bench/measure.c
EXTRA_DIST += bench/answers.awk bench/cactus bench/cactus.awk bench/checked-cadical bench/corpus.sh \
	bench/incremental bench/join bench/laboratory bench/lrat bench/pictures bench/random.awk \
	bench/report.awk bench/rounds.awk bench/run bench/scaling bench/startup bench/students.js
