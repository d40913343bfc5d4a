#!/bin/sh
# Records generated/NAME/ afresh for each generated/NAME.lua.
set -eu
cd "$(dirname "$0")/.."
ninja
for description in generated/*.lua; do
    build/cutler record "$description" --sources -o "${description%.lua}"
done
