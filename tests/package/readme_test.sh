# Runs the shell examples of the README, and of the page for MadLoop's users, as a reader would paste them.
. tests/shell.sh
cd "$work"

# PAGE  Its sh blocks. Getting, building and installing cutler itself is left to install_test.sh.
run_examples() {
    sed -n '/^```sh$/,/^```$/{/^```/!p}' "$root/$1" | grep -vE '^(git clone|cd cutler|\./bootstrap)|ninja install' |
        sed 's/ && /\n/g' >examples.sh
    grep -q cutler examples.sh || fail "$1 has no example"
    expect_status 0 bash -ex examples.sh
}

# What the examples take for granted: the program, the checkout's folders, and a generator's files.
mkdir build
ln -s "$CUTLER" build/cutler
ln -s "$root"/{processes,examples,models} .
cp "$root/tests/fuzz/cards/param_card.dat" .
cp "$root/tests/commands/faults/scales-tag.lhe" events.lhe
printf '%s\n' 'CorrectionType QCD' 'AlphasPower 2' 'AlphaPower 0' '2 -2 -> 1 -1' | tee order.lh >OLE_order.lh
export PATH=$work/build:$PATH HOME=$work

# Each build takes minutes, and shipping_test.sh and callers_test.sh do those. Here Ninja only checks that it could.
ninja() { command ninja -n "$@"; }
export -f ninja

run_examples README.md
expect_text out 'status    ok'

run_examples docs/migrating.md
read -r -a madloop < <(grep -E '^(\| -?[0-9.]+ ){4}\|$' "$root/docs/migrating.md" | tr -d '|')
fields=(born eps2 eps1 finite)
for i in 0 1 2 3; do expect_near "$(awk -v name="${fields[i]}" '$1 == name { print $2 }' out)" "${madloop[i]}" 1e-8; done
