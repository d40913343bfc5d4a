# generated/ is what the generator gives today. Its numbers must hold whatever changes in the runtime.
. tests/shell.sh
for description in generated/*.lua; do
    expect_status 0 "$CUTLER" compare "$description" "${description%.lua}"
    if sed 1d "$work/out" | grep -vE '^  source (runtime/|include/|library\.h)'; then
        fail "$description gives other code with the same numbers; if that is meant, run tools/refresh-generated.sh"
    fi
    (cd "${description%.lua}" && sed 1d .cutler-output | sha256sum --check --quiet)
done
