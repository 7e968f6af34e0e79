# shellcheck shell=sh disable=SC2030,SC2031
# How to find Java and start superiorize; read by bin/superiorize and by the script at the root of a clone.

fail() {
  printf 'superiorize: %s\n' "$1" >&2
  exit "${2:-1}"
}

# Java decodes arguments and file names by the locale, and under the POSIX one cannot open a path with an accent.
use_unicode_paths() {
  case $(locale charmap 2>/dev/null) in
    ANSI_X3.4-1968 | US-ASCII | ASCII | '') export LC_ALL=C.UTF-8 ;;
  esac
}

# consider HOME TOOL: takes HOME as java_home if it has bin/TOOL and is the newest so far.
consider() {
  [ -x "$1/bin/$2" ] && [ -r "$1/release" ] || return 0
  while IFS='="' read -r key _ release; do
    [ "$key" = JAVA_VERSION ] || continue
    if [ "${release%%[!0-9]*}" -gt "$java_version" ]; then
      java_home=$1 java_version=${release%%[!0-9]*} java_release=${release%%\"*}
    fi
    break
  done <"$1/release"
}

# find_java TOOL: sets java_home, java_version (25) and java_release (25.0.3) to the newest Java that has TOOL.
find_java() {
  java_version=0
  if [ -n "${SUPERIORIZE_JAVA_HOME:-}" ]; then
    consider "$SUPERIORIZE_JAVA_HOME" "$1"
    [ "$java_version" -ge 17 ] || fail "SUPERIORIZE_JAVA_HOME is $SUPERIORIZE_JAVA_HOME, which is not Java 17 or \
later with a bin/$1. Set it to the folder of such a JDK, or unset it." 2
  else
    on_path=$(readlink -f "$(command -v "$1")" 2>/dev/null) || on_path=
    for home in "${JAVA_HOME:-}" "${on_path%/bin/*}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* \
      /opt/*jdk* "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
      /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
      /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
      consider "$home" "$1"
    done
    if [ "$java_version" -lt 17 ] && [ -n "$on_path" ]; then
      # What is on the path may be a version manager's wrapper, so ask it.
      consider "$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p')" "$1"
    fi
    [ "$java_version" -ge 17 ] || fail "Found no Java 17 or later with a bin/$1. Install a JDK (25 is the fastest), \
or set SUPERIORIZE_JAVA_HOME to the folder of one."
  fi
  case $java_home in /*) ;; *) java_home=$PWD/$java_home ;; esac
}

# Sets module_path, alignment, jit_options and options: what jvm.options cannot hold because it varies.
choose_options() {
  module_path=$installation/lib
  options="-Dsuperiorize.columns=$(screen_width)"

  # The serial collector starts soonest and needs least memory, but the JVM refuses a choice of two. Runs keep a few
  # large arrays and make little garbage, so a small young generation keeps resident memory near what is in use. A
  # fixed size for it might not fit in a heap that the user chose. A heap that we choose is nearly all of the memory
  # and nearly all old, for the few huge arrays of a volume; superiorize.wholeMemory says so to the checks on size.
  serial="-XX:+UseSerialGC -XX:MinHeapFreeRatio=5"
  if [ "$java_version" -le 25 ]; then
    # A large array that finds no room then starts a full collection, and so takes the place of dead ones.
    serial="$serial -XX:PretenureSizeThreshold=16m"
  fi
  case $all_user_options in
    *-XX:+UseG1GC* | *-XX:+UseParallelGC* | *-XX:+UseZGC* | *-XX:+UseShenandoahGC*) ;;
    *-Xm[xsn]* | *HeapSize* | *RAM* | *NewRatio* | *NewSize*) options="$options $serial -XX:NewRatio=16" ;;
    *)
      options="$options $serial -XX:NewRatio=64 -XX:NewSize=32m -XX:InitialRAMPercentage=0"
      options="$options -XX:MaxRAMPercentage=92 -Dsuperiorize.wholeMemory=true"
      ;;
  esac
  # Rays stride through a volume, and miss fewer pages if those are huge. Linux may give them only to those who ask.
  huge_pages=/sys/kernel/mm/transparent_hugepage/enabled
  if [ -r "$huge_pages" ] && read -r offered <"$huge_pages"; then
    case $offered in *'[madvise]'*) options="$options -XX:+UseTransparentHugePages" ;; esac
  fi

  alignment='' jit_options=
  if [ "$java_version" -ge 25 ]; then
    # Arrays that start on a cache line make a sweep a tenth faster.
    alignment=-XX:ObjectAlignmentInBytes=64
    # Cached machine code would tie the start-up cache to one processor, and a cluster's nodes share their folders.
    options="$options -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -Xlog:aot*=off:stderr"
    options="$options --sun-misc-unsafe-memory-access=allow"
  fi
  if [ "$java_version" -eq 25 ]; then
    # SimdLayer then adds the kernels after start-up, which spares us the warning about incubator modules.
    options="$options --add-exports=java.base/jdk.internal.module=org.superiorize.launcher"
    # The cache's profiles are of tiny jobs. Compiling what those used would hold up the kernels of a large one.
    options="$options -XX:-AOTReplayTraining"
    # Ours would spoil the kernels if the user's options tune the compilers, as those in a file may.
    case $all_user_options in
      *-XX:*Tier* | *-XX:*Compil* | *-XX:*Profile* | *' @'* | *-XX:VMOptionsFile* | *-XX:Flags*) ;;
      *) jit_options=@$installation/libexec/jit.options ;;
    esac
  elif [ "$java_version" -gt 25 ] && [ -d "$installation/lib/simd" ]; then
    module_path=$module_path:$installation/lib/simd
  fi
}

# Makes Java fit under "ulimit -v", which counts the addresses that it reserves, used or not. Sets address_limit, in MB.
fit_address_limit() {
  # shellcheck disable=SC3045 # A shell that lacks -v is taken to have no limit.
  address_limit=$(ulimit -v 2>/dev/null) || address_limit=
  case $address_limit in '' | *[!0-9]*) address_limit='' && return ;; esac
  address_limit=$((address_limit / 1024))

  # Java would reserve 1 GB for classes and 240 MB for code, and the C library 64 MB for each thread.
  export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-1}"
  case $all_user_options in
    *ClassSpaceSize* | *CodeCacheSize*) return ;; # The user is fitting it by hand.
  esac
  options="$options -XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=96m"
  # Beside the heap lie those two, Java's own files, the threads' stacks, and the collector's tables.
  processors=$(getconf _NPROCESSORS_ONLN 2>/dev/null) || processors=8
  beside=$((640 + 2 * processors + address_limit / 100))

  chosen_heap=
  for option in ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} $user_options ${_JAVA_OPTIONS:-}; do
    case $option in -Xmx* | -XX:MaxHeapSize=*) chosen_heap=$option ;; esac
  done
  amount=${chosen_heap##*[x=]}
  case $amount in
    *[!0-9]*?) heap=64 ;; # Java refuses a malformed size in its own words.
    [1-9]*[gG]) heap=$((${amount%?} * 1024)) ;;
    [1-9]*[mM]) heap=${amount%?} ;;
    [1-9]*[kK]) heap=$((${amount%?} / 1024)) ;;
    [1-9]*[tT]) heap=$((${amount%?} * 1048576)) ;;
    [1-9]*[0-9]) heap=$((amount / 1048576)) ;;
    *) heap=64 ;;
  esac
  room=$((address_limit - beside))
  if [ "$room" -lt "$heap" ]; then
    advice="Raise the limit, or ask your cluster for more memory; no -Xmx in SUPERIORIZE_JAVA_OPTS is small enough."
    [ "$room" -lt 64 ] || advice="Raise the limit, or put -Xmx${room}m or less in SUPERIORIZE_JAVA_OPTS."
    fail "'ulimit -v' allows $address_limit MB of virtual memory, but Java needs $beside MB and a heap of \
$heap MB${chosen_heap:+ ($chosen_heap)}. $advice"
  fi
  # By itself Java keeps the heap to half of the limit, and the other half may be too little.
  if [ -z "$chosen_heap" ] && [ "$room" -lt "$beside" ]; then
    options="$options -Xmx${room}m"
  fi
}

# The columns of the screen that shows standard error, or 0 if none does.
screen_width() {
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then
    size=$(stty size <&2 2>/dev/null) || size=
    case ${size#* } in '' | 0) echo 80 ;; *) echo "${size#* }" ;; esac
  else
    echo 0
  fi
}

# Sets cache_option to the start-up cache, making it first if it is missing and the installation is writable.
choose_cache() {
  cache_option=
  case ${SUPERIORIZE_CACHE:-on}$all_user_options in
    off* | *-Xshare* | *SharedArchive* | *ArchiveClasses* | *-XX:AOT*) return ;;
  esac
  read_cache=-XX:SharedArchiveFile write_cache=-XX:ArchiveClassesAtExit
  if [ "$java_version" -ge 25 ]; then
    read_cache=-XX:AOTCache write_cache=-XX:AOTCacheOutput
  fi
  # A cache fits one JDK and one build in one place.
  read -r build <"$installation/lib/built"
  key=$(printf '%s\n' "$java_home" "$installation" "$build" | cksum 2>/dev/null) || return 0
  cache=$installation/lib/cache/$java_release-${key%% *}
  # Under a limit of 4 GB, JDK 25 fails to make the cache, which would then never be tried again.
  if [ ! -f "$cache" ] && [ "${address_limit:-8000}" -ge 8000 ]; then
    make_cache
  fi
  if [ -s "$cache" ]; then
    cache_option=$read_cache=$cache
  fi
}

# Saves the classes that a few small jobs load, so that later starts need not read and verify them. If that fails, an
# empty file says not to try again, and a log says why. It appears whole or not at all, so two may make it at once.
make_cache() (
  { mkdir -p "${cache%/*}" && work=$(mktemp -d "$cache.XXXXXX"); } 2>/dev/null || exit 0
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM HUP
  [ ! -t 2 ] || echo "Preparing for quick starts, once..." >&2
  cd "$work" || exit 0
  options="$options $alignment" user_options='' cache_option=$write_cache=cache
  if ! (become_java Training) </dev/null >log 2>&1 || [ ! -f cache ]; then
    rm -f cache && : >cache
    mv -f log "$cache.log"
  fi
  chmod a+r cache
  mv -f cache "$cache"
)

# become_java CLASS ARGUMENT...: replaces this shell, so that signals and the exit status need no passing on.
# shellcheck disable=SC2086 # Options are split at spaces.
become_java() {
  main=org.superiorize.launcher/org.superiorize.launcher.$1
  shift
  exec "$java_home/bin/java" "@$installation/libexec/jvm.options" ${jit_options:+"$jit_options"} $options \
    ${cache_option:+"$cache_option"} $user_options \
    "-Dsuperiorize.home=$installation" --module-path "$module_path" --module "$main" "$@"
}

# start INSTALLATION ARGUMENT...
start() {
  installation=$1
  shift
  case $installation in
    *:*) fail "Java cannot load modules from $installation, because the path has a colon. Move or rename it." ;;
  esac
  set -f
  user_options=${SUPERIORIZE_JAVA_OPTS:-}
  all_user_options=" $user_options ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  choose_options
  fit_address_limit
  choose_cache
  # Java's own start-up cache does not fit aligned objects, so they wait for ours, unless this Java has none to lose.
  if [ -n "$cache_option" ] || [ ! -f "$java_home/lib/server/classes.jsa" ]; then
    options="$options $alignment"
  fi
  become_java Main "$@"
}
