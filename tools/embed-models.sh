#!/bin/sh
# usage: embed-models.sh OUTPUT.c MODEL.lua...
# Writes the definitions that generator/model/built_in.h declares.
set -eu
output=$1
shift
{
    echo '#include "model/built_in.h"'
    echo 'const BuiltInModel built_in_models[] = {'
    for file in "$@"; do
        echo "{\"$(basename "$file" .lua)\", \"\""
        sed -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n"/' "$file"
        echo '},'
    done
    echo '};'
    echo "const int built_in_model_count = $#;"
} >"$output"
