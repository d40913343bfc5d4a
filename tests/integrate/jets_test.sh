# The jet algorithms against FastJet's.
. tests/shell.sh

cc -std=c11 -O1 -D_XOPEN_SOURCE=700 -Igenerator -c generator/integrate/jets.c -o "$work/jets.o"
c++ -Igenerator tests/integrate/against_fastjet.cpp "$work/jets.o" -lfastjet -o "$work/compare"
expect_status 0 "$work/compare"
expect_text "$work/out" "8000 events, 0 differ"
