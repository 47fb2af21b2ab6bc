#!/bin/sh
# Copies the notices of every crate in a build into a folder: copy-licences.sh FOLDER CRATE TARGET
# It fails if it finds none for some crate.
set -eu
mkdir -p "$1"
cargo tree --locked -p "$2" --target "$3" --edges normal --prefix none --format '{p} {l}' | grep -v '^pegsat' | sed 's/ (\*)$//' | sort -u > "$1/CRATES.txt"
while read -r name version _; do
    mkdir -p "$1/$name"
    for crate in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$name-${version#v}"; do
        find "$crate" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copy[ir]*' -o -iname 'notice*' -o -iname unlicense \) \
            -exec cp {} "$1/$name/" \;
        # A crate with no such file has its notices in the comments that open its sources.
        if [ -z "$(ls "$1/$name")" ]; then
            grep -rl Copyright "$crate/src" | sort | while read -r source; do
                sed -n '1,/\*\//p' "$source" >> "$1/$name/LICENSE"
            done
        fi
        # If it has none at all, its manifest names its licence and its authors.
        [ -n "$(ls "$1/$name")" ] || cp "$crate/Cargo.toml.orig" "$1/$name/MANIFEST"
    done
    [ -n "$(ls "$1/$name")" ] || { echo "no notice was found for the crate $name" >&2; exit 1; }
done < "$1/CRATES.txt"
