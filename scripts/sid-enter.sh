#!/usr/bin/env bash
# Usage: sid-enter.sh DIR COMMAND [ARG...]
# Runs a command inside the Debian in DIR, with the checkout and ../shared at their usual paths.
# Needs root. The mounts are private, so none outlives the command.
set -euo pipefail

if [[ ${1:-} != --unshared ]]; then
  exec unshare --mount "$0" --unshared "$@"
fi
folder=$2
shift 2
root=$(cd "$(dirname "$0")/.." && pwd -P)

for path in /proc /dev /sys "$root" "$root/../shared"; do
  [[ -d $path ]] || continue
  inside=$folder$(realpath --no-symlinks "$path")
  mkdir -p "$inside"
  mount --rbind "$path" "$inside"
done
cp --remove-destination /etc/resolv.conf /etc/hosts "$folder/etc/"

# Paths of the outer machine mean nothing inside.
exec chroot "$folder" /usr/bin/env --chdir="$root" \
  --unset={BELOSWEIGHTED_CACHE,XDG_CACHE_HOME,CCACHE_DIR,TMPDIR,LD_LIBRARY_PATH,CMAKE_PREFIX_PATH} \
  HOME=/root PATH=/usr/sbin:/usr/bin LC_ALL=C.UTF-8 BELOSWEIGHTED_BUILD_SUFFIX=-sid "$@"
