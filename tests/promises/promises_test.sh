# What was written against release f376fea, or stored with it, works with this build.
. tests/shell.sh
release=$root/tests/promises/release
mkdir "$work/today"
expect_status 0 bash tests/promises/use.sh "$work/today"
python3 tests/promises/kept.py "$release" "$work/today"
diff <(grep -v '^# cutler [0-9]' "$release/contract.olc") <(grep -v '^# cutler [0-9]' "$work/today/contract.olc")

# The snapshot, with the description as it was typed and as the release spelt it out. With massive lines the
# release split `finite` into `cut` and `rational` in another way; docs/regression.md says why.
grep -vE '^value (cut|rational) at .* of top_loop ' "$release/snapshot.txt" >"$work/snapshot.txt"
for description in tests/promises/descriptions.lua "$release/description.lua"; do
    expect_status 0 "$CUTLER" compare "$description" "$work/snapshot.txt" --tolerance 1e-8
done

while read -r command options; do
    expect_status 0 "$CUTLER" help "$command"
    for option in $options; do grep -qE -- "^ +(-o, )?$option( |,|$)" "$work/out" || fail "$command has lost $option"; done
done <<'END'
generate -o --output --name --no-self-test --trust-c
cuts --json --name --trust-c
eval --points --json --coefficients --name --reaction --mu --set --accuracy --trust-c
study -o --output --events --energy --seed --min-et --max-eta --min-dr --no-cuts --threads --json
study --name --reaction --mu --set --accuracy --trust-c
bench --json --seconds --lanes --threads --table --row --reuse --energy --seed --name --reaction --mu --set --accuracy --trust-c
olp -o --output --caller --set
record -o --output --events --seed --sources --trust-c
compare --tolerance --strict --trust-c
integrals
END
