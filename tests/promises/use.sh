#!/usr/bin/env bash
# usage: CUTLER=PROGRAM use.sh FOLDER
# What a user of release f376fea does; the answers go into FOLDER. release/ holds those of the release itself.
set -eu
here=$(dirname "$(realpath "$0")") answers=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$here"/{descriptions.lua,points.txt,order.lh} .
pair=(descriptions.lua --name gluons --name leading)

"$CUTLER" record descriptions.lua -o recorded --events 1 --seed 3 --sources
cp recorded/snapshot.txt "$answers"
"$CUTLER" cuts "${pair[@]}" --json --trust-c >"$answers/cuts.json"
"$CUTLER" eval "${pair[@]}" --points points.txt --mu 120 --set alphas=0.1 --accuracy 1e-8 --json >"$answers/eval.json"
"$CUTLER" eval descriptions.lua --name gluons --points - --json --coefficients <points.txt >"$answers/terms.json"
"$CUTLER" study "${pair[@]}" --events 20 --seed 2 --energy 500 --min-et 0.02 --max-eta 2 --min-dr 0.5 --threads 1 -o study
cp study/study.json "$answers"
"$CUTLER" bench "${pair[@]}" --seconds 0.01 --threads 2 --json >"$answers/bench.json"

# DESCRIPTION  Prints the path of its library in the cache. The callers link that, since a shipped folder would compile
# the whole runtime once more.
cached_library() {
    "$CUTLER" record "$1" -o "$1.recorded" --events 1 >&2
    LD_DEBUG=files "$CUTLER" compare "$1" "$1.recorded" 2>&1 | sed -n 's/.*calling init: \(.*\/libraries\/.*\)/\1/p'
}

library=$(cached_library descriptions.lua)
name=$(nm -D "$library" | sed -n 's/.* T \(.*\)_context_new$/\1/p')
"$CUTLER" generate descriptions.lua --output shipped --name "$name" --no-self-test
cp shipped/{manifest.json,description.lua} "$answers"
ln -s "$library" "shipped/lib$name.so"
sed "s/LIBRARY/$name/g" "$here/caller.c" >caller.c
cc -std=c11 -Werror -Ishipped/include caller.c "$library" -lm -o caller
./caller >"$answers/caller.json"
sed "s/LIBRARY/$name/g" "$here/caller.py" | PYTHONPATH=shipped/python python3 -B - >"$answers/python.json"

# The new library must start from the contract that the release wrote.
"$CUTLER" olp order.lh -o olp
cp olp/contract.olc "$answers"
library=$(cached_library olp/description.lua)
renames=$(nm -D "$library" | sed -n "s/.* T ${name}_\(.*\)/-Dolp_\1=${name}_\1/p")
cc @olp/flags.list $renames -Iolp -Iolp/runtime "$here/blha_caller.c" olp/olp/*.c $(find olp/runtime -path '*/blha/*.c') "$library" -lm -o blha_caller
./blha_caller "$here/release/contract.olc" >"$answers/blha.json"
