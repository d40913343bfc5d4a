#!/bin/sh
# usage: embed.sh OUTPUT.c
# Writes the definitions that generator/package/embedded.h declares, and OUTPUT.c.d for ninja. The folders are among
# the dependencies, so a new file is noticed.
set -eu
export LC_ALL=C

# Without editors' backups, hidden files and the lists of sources.
list() { find "$@" ! -name '.*' ! -name sources.ninja ! -name '*~' ! -name '#*' ! -path '*/__pycache__*' | sort; }

embedded=$(list runtime templates -type f)
{
    echo '#include "package/embedded.h"'
    echo 'const EmbeddedFile embedded_files[] = {'
    for file in $embedded; do
        echo "{\"$file\", \"\""
        sed -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n"/' "$file"
        echo '},'
    done
    echo '};'
    echo 'const int embedded_file_count = sizeof embedded_files / sizeof *embedded_files;'
    fingerprint=$(list generator models runtime templates -type f | xargs sha256sum | sha256sum)
    echo "const char generator_fingerprint[] = \"${fingerprint%% *}\";"
} >"$1"
echo "$1:" $(list generator models runtime templates) >"$1.d"
