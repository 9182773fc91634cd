#!/bin/sh
# Tries a contest solution for 2-SAT on random cases, until its answer is wrong:
#   sh examples/stress.sh ./solution
for seed in $(seq "${CASES:-200}"); do
    awk -v seed="$seed" 'function literal() { return (rand() < 0.5 ? -1 : 1) * (1 + int(5 * rand())) }
        BEGIN { srand(seed); print 5, 8; for (i = 0; i < 8; i++) print literal(), literal() }' > case.txt
    "$@" < case.txt | la-pregunta check case.txt --answer - > verdict.txt || { cat case.txt verdict.txt; exit 1; }
done
echo "All answers were right."
