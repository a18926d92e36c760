#!/usr/bin/env bash
# Usage: trilinos-source.sh DIR
# Unpacks Debian's Trilinos source package into DIR. The deb-src entries are derived from the
# machine's own apt sources in a private folder, so the system's configuration is not touched.
set -euo pipefail
shopt -s nullglob

target=$1
[[ -f $target/CMakeLists.txt ]] && exit 0

mkdir -p "$(dirname "$target")"
work=$(mktemp -d "$target.XXXXXX")
trap 'rm -rf "$work"' EXIT
mkdir -p "$work"/{sources,lists/partial,cache}

for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.list; do
  [[ -f $file ]] || continue
  sed -n '/debian/s/^deb /deb-src /p' "$file" >"$work/sources/$(basename "$file")"
done
for file in /etc/apt/sources.list.d/*.sources; do
  grep -q debian "$file" || continue
  sed 's/^Types:.*/Types: deb-src/' "$file" >"$work/sources/$(basename "$file")"
done

private=(-qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$work/sources"
  -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
apt-get "${private[@]}" update
(cd "$work" && apt-get "${private[@]}" source trilinos >/dev/null)
mv "$work"/trilinos-*/ "$target"
