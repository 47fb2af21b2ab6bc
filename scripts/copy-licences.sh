#!/bin/sh
# Copies the licence files of every crate in the pegsat binary into a folder: copy-licences.sh FOLDER
set -eu
mkdir -p "$1"
cargo tree --locked -p pegsat --edges normal --prefix none --format '{p} {l}' | grep -v '^pegsat' | sed 's/ (\*)$//' | sort -u > "$1/CRATES.txt"
while read -r name version _; do
    for file in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$name-${version#v}"/LICEN[CS]E*; do
        if [ -f "$file" ]; then
            mkdir -p "$1/$name"
            cp "$file" "$1/$name/"
        fi
    done
done < "$1/CRATES.txt"
