#!/usr/bin/env bash
# Usage: sid-folder.sh DIR
# Makes a minimal Debian sid in DIR from the mirror that the machine's apt uses, unless it is there
# already. Needs root and debootstrap.
set -euo pipefail

folder=$1
[[ -f $folder/complete ]] && exit 0

# shellcheck disable=SC2016 # The field is apt's to expand.
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)
if [[ -z $mirror ]]; then
  echo "None of apt's sources is a Debian mirror." >&2
  exit 1
fi

echo "Making a Debian sid in $folder; with Trilinos it takes about 2 GB."
rm -rf --one-file-system "$folder"
mkdir -p "$folder"
# Its mounts end with it, even if it is interrupted.
unshare --mount debootstrap --variant=minbase --include=ca-certificates sid "$folder" "$mirror" \
  >"$folder.log" 2>&1 || { tail -n 5 "$folder.log" >&2; exit 1; }
apt-config dump | sed -n -E '/^Acquire::(Check-Valid-Until|Check-Date|https?::Proxy) /p' \
  >"$folder/etc/apt/apt.conf.d/50host"
echo force-unsafe-io >"$folder/etc/dpkg/dpkg.cfg.d/50fast"
touch "$folder/complete"
