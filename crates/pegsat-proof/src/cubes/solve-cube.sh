#!/bin/sh
# Solves the part with this number, unless it has its answer: solve-cube.sh NUMBER
# SOLVER is the command to run, and is split at spaces.
set -euf
cd "$(dirname "$0")"
part=$(printf 'cube-%05d' "$1")
verdict='^(s )?(UN)?SAT(ISFIABLE)?[[:space:]]*$'
if grep -Eqs "$verdict" "$part.out"; then
    exit 0
fi

# The answer gets its name only when it is whole, so a run that is killed can simply be repeated.
draft="$part.$(uname -n).$$.draft"
trap 'rm -f "$draft" "$draft.model"' EXIT
trap 'exit 1' HUP INT TERM
head -n 1 "$part.cnf" > "$draft"
status=0
case "${SOLVER:=cadical}" in
    *cryptominisat*) $SOLVER "$part.cnf" >> "$draft" || status=$? ;;
    *minisat* | *glucose*)
        $SOLVER "$part.cnf" "$draft.model" > /dev/null || status=$?
        cat "$draft.model" >> "$draft" ;;
    *) $SOLVER "$part.cnf" >> "$draft" || status=$? ;;
esac
# Solvers exit with 10 or 20 when they succeed, which job engines would count as failures.
if [ "$status" -gt 20 ] || ! grep -Eq "$verdict" "$draft"; then
    echo "$part: $SOLVER gave no answer (exit $status)" >&2
    exit 1
fi
mv "$draft" "$part.out"
