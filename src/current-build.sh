# shellcheck shell=sh disable=SC2154
# Sourced by the launchers of a checkout, with their arguments. Builds a program when it is missing or a source has
# changed, and sets `build` to its folder. They set `root`, the `module` whose target/program it is, and Maven's `profile`.

builds=$root/target/launcher${profile:+-$profile}
# All programs are built from the same modules, so one at a time.
lock=$root/target/launcher/building

find_sources() {
  find "$root/pom.xml" "$root"/*/pom.xml "$root"/*/src/main "$root/src/dist" "$root/src/assembly" \
    ${profile:+"$root/$module/pom.xml" "$root/$module/src/main" "$root/$module/src/dist"} "$@"
}

fingerprint() {
  find_sources -type f -exec cksum {} + | sed 's|^\([0-9]* [0-9]*\) .*/|\1 |' | LC_ALL=C sort | cksum
}

# Times are quick to compare, and a folder's changes when a file in it is deleted. But they also change on a checkout,
# or lie in the future, so the content has the last word.
is_current() {
  stamp=$builds/current/fingerprint
  [ -f "$stamp" ] || return
  [ -n "$(find_sources -newer "$stamp" -print -quit)" ] || return 0
  [ "$(fingerprint)" = "$(cat "$stamp")" ] || return
  touch -c "$stamp" 2>/dev/null || true
}

fail() {
  /bin/sh "$root/src/dist/lib/fail" "$@" || exit
}

{ read -r host </proc/sys/kernel/hostname; } 2>/dev/null || host=$(uname -n)

# Whether the process $2 may be running on the host $1. Of another host, only the age of the file $3 tells: $4 minutes.
may_run() {
  if [ "$1" = "$host" ]; then
    [ -d "/proc/$2" ] || kill -0 "$2" 2>/dev/null
  else
    [ -n "$(find "$3" -maxdepth 0 -mmin "-$4" 2>/dev/null)" ]
  fi
}

# Making a link is atomic on every file system, while flock often fails or holds on one node only.
lock() {
  until ln -s "$host $$" "$lock" 2>/dev/null; do
    if ! owner=$(readlink "$lock"); then
      ln -s probe "$builds/probe.$host.$$" || fail 74 "$builds: cannot write, and Vane must be built first" "$@"
      rm -f "$builds/probe.$host.$$"
    elif may_run "${owner% *}" "${owner##* }" "$lock" 15; then
      sleep 0.2
    elif [ "$(readlink "$lock")" = "$owner" ]; then
      rm -f "$lock"
    fi
  done
}

# Each start adds its process id to a file of its host. Few clusters let a job run for more than 30 days.
is_in_use() {
  for users in "$1"/users/*; do
    [ -f "$users" ] || continue
    # shellcheck disable=SC2013 # A number on each line.
    for process in $(sort -u "$users"); do
      ! may_run "${users##*/}" "$process" "$users" $((30 * 24 * 60)) || return 0
      [ "${users##*/}" = "$host" ] || break
    done
  done
  return 1
}

# Each build gets a folder of its own, so that neither Maven nor a later build changes the jars of a running job.
build() {
  command -v mvn >/dev/null || fail 74 "Maven is needed to build Vane, but mvn is not on the PATH" "$@"
  case " $* " in
    *" --quiet "*) ;;
    *) echo "vane: building" >&2 ;;
  esac
  fresh=$(mktemp -d "$builds/build.XXXXXX")
  chmod 755 "$fresh"
  mkdir -m 1777 "$fresh/users"
  fingerprint >"$fresh/fingerprint"
  rm -rf "$root/$module/target/program"
  if ! (cd "$root" && mvn -B -q -Dmaven.test.skip -Dvane.programOnly ${profile:+"-P$profile"} package) >"$builds/log" 2>&1 </dev/null; then
    cat "$builds/log" >&2
    fail 70 "the build failed" "$@"
  fi
  cp -R "$root/$module/target/program/." "$fresh"
  previous=$(readlink "$builds/current") || previous=
  ln -sfn "${fresh##*/}" "$builds/current"
  newest=${fresh##*/}
  fresh=
  for old in "$builds"/build.*; do
    case ${old##*/} in
      "$newest" | "$previous") ;;
      *) is_in_use "$old" || rm -rf "$old" ;;
    esac
  done
}

if ! is_current; then
  mkdir -p "$builds" "${lock%/*}" 2>/dev/null || true
  lock "$@"
  (
    fresh=
    trap 'rm -rf "$lock" ${fresh:+"$fresh"}' EXIT
    trap 'exit 75' HUP INT TERM
    is_current || build "$@"
  )
fi
build=$builds/$(readlink "$builds/current")
{ echo $$ >>"$build/users/$host"; } 2>/dev/null || true
