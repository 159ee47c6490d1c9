# Sourced by every check: the environment, a scratch folder, and what more than one of them needs.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
checkout=$(pwd -P)

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_CLI_UI_LANGUAGE=en
# No check may download data, or send its runs anywhere.
export LOADPROFILES_MIRROR=http://127.0.0.1:9 LOADPROFILES_OPEN_METEO_URL=http://127.0.0.1:9
unset LOADPROFILES_TORCH MLFLOW_TRACKING_URI

# Under .ci/run the checks share its folder, and so the packages are built once.
if [[ -z ${LOADPROFILES_CI_SCRATCH:-} ]]; then
  LOADPROFILES_CI_SCRATCH=$(mktemp -d)
  export LOADPROFILES_CI_SCRATCH
  trap 'rm -rf "$LOADPROFILES_CI_SCRATCH"' EXIT
fi
scratch=$LOADPROFILES_CI_SCRATCH
export LOADPROFILES_RUNS=$scratch/runs
feed=$scratch/packages
tool=$scratch/tool/loadprofiles
debian13=${XDG_CACHE_HOME:-$HOME/.cache}/loadprofiles-ci/debian13

fail() {
  echo "error: $*" >&2
  exit 1
}

need_data() {
  LOADPROFILES_DATA=$(realpath -e "${LOADPROFILES_DATA:-../shared/data}") || fail "Name the data folder in LOADPROFILES_DATA."
  export LOADPROFILES_DATA
}

need_apt() {
  local package
  for package; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
      apt-get update -qq
      DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
      return
    fi
  done
}

# Packs a clone of the last commit into $feed, and installs $tool from there. Uncommitted changes are not in it.
need_packages() {
  [[ -x $tool ]] && return
  git clone --quiet "file://$checkout" "$scratch/clone"
  (cd "$scratch/clone" && dotnet pack --output "$feed" --verbosity quiet)
  rm -rf "$scratch/clone"
  (cd "$scratch" && dotnet tool install loadprofiles --source "$feed" --tool-path "$scratch/tool")
}

# Publishes the project in folder $1 to $1/out. Our packages come from $feed, and never stay in the user's NuGet cache.
publish_against_feed() {
  local cache
  cache=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
  (cd "$1" && dotnet publish --use-current-runtime --output out --verbosity quiet --source "$feed" \
    -p:RestorePackagesPath="$scratch/nuget" -p:RestoreFallbackFolders="$cache" -p:NuGetAudit=false)
  [[ -d $scratch/nuget/loadprofiles.inference ]] || fail "$cache holds LoadProfiles packages that hide the new ones. Remove them."
}

# libtorch needs a newer libstdc++ than Debian 12 has, and Debian 12 has no onnxruntime for Python. The root is kept between runs.
need_debian13() {
  local packages=libstdc++6,libicu76,libgomp1,python3-onnxruntime mirror
  [[ -f $debian13/.packages && $(<"$debian13/.packages") == "$packages" ]] && return
  need_apt mmdebstrap debian-archive-keyring
  apt-get update -qq
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  [[ -n $mirror ]] || fail "apt has no Debian mirror to make a Debian 13 root from."
  rm -rf --one-file-system "$debian13"
  mkdir -p "$(dirname "$debian13")"
  unshare --mount mmdebstrap --quiet --mode=root --variant=essential --aptopt='Acquire::Retries "8"' \
    --include="$packages" trixie "$debian13" "$mirror"
  echo "$packages" >"$debian13/.packages"
}

# Runs a command there, with .NET, the checkout, the scratch folder and the data at their usual paths.
in_debian13() {
  local dotnet
  dotnet=$(dirname "$(realpath "$(command -v dotnet)")")
  unshare --mount bash -euc '
    root=$1
    for folder in /proc /dev "$2" "$3" "$4" "$5"; do
      if [[ -n $folder ]]; then
        mkdir -p "$root$folder"
        mount --rbind "$folder" "$root$folder"
      fi
    done
    exec chroot "$root" env --chdir="$3" DOTNET_ROOT="$2" PATH="$2:/usr/bin" TMPDIR="$4" "${@:6}"
  ' - "$debian13" "$dotnet" "$checkout" "$scratch" "${LOADPROFILES_DATA:-}" "$@"
}

# Adds up the closing lines of 'dotnet test' in a log.
summary() {
  sed -nE 's/.*Failed: +([0-9]+), Passed: +([0-9]+), Skipped: +([0-9]+).*/\2 \1 \3/p' "$1" |
    awk '{ passed += $1; failed += $2; skipped += $3 } END { printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped }'
}
