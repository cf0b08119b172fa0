# shellcheck shell=bash
# How Java is started, for the distribution's bin/plateau and for ./plateau in the source tree.

fail() {
  echo "plateau: $1" >&2
  exit 1
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || fail "Java 17 or later is needed; put java on PATH or set JAVA_HOME"

# reads_under MEGABYTES ARGUMENT...: whether this command reads so little that compiling its code is much of its work.
reads_under() {
  local argument files=() most_kb=$(($1 * 1024))
  shift
  [[ ${1:-} =~ ^(import|evaluate|assess|solve)$ ]] || return 1
  for argument in "${@:2}"; do
    # Settings name inputs of their own, and repeats are there to time the fastest code.
    [[ $argument != -c* && $argument != --config* && $argument != --repeat* ]] || return 1
    [[ ! -e ${argument#--*=} ]] || files+=("${argument#--*=}")
  done
  # A packed file takes about ten times its size. The count stops the walk through a large tree.
  ((${#files[@]} == 0)) || { du -ackL -- "${files[@]}" 2>/dev/null || true; } |
    awk -v most="$most_kb" 'tolower($0) ~ /(\.xlsx|gz|\.zip)$/ { packed += 9 * $1 } $1 + packed > most || NR > 2000 { exit 1 }'
}

# searches ARGUMENT...: whether this command plans for many periods, or moves borders. That is long work at any size.
searches() {
  local argument periods
  [[ ${1:-} == solve ]] || return 1
  for argument in "${@:2}"; do
    periods=("$argument"/[Pp][Ee][Rr][Ii][Oo][Dd][Ss].*)
    [[ ! -e ${periods[0]} && ! $argument =~ ^--(periods|work-order|knob|borders|levers|max-offset-db) ]] || return 0
  done
  return 1
}

# launch FOLDER ARGUMENT...: becomes the program in FOLDER/plateau.jar.
launch() {
  local home=$1 options tuning=() huge_pages=/sys/kernel/mm/transparent_hugepage/enabled
  shift
  # Java 17 takes the encoding of file names from the locale, and the bare C locale has only ASCII.
  if [[ $OSTYPE == linux* && ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]]; then
    export LC_ALL=C.UTF-8
  fi
  read -ra options <<<"${PLATEAU_JAVA_OPTS:-}"
  if searches "$@"; then
    # Without unrolling, deep inlining and second copies of running loops, the optimising compiler takes half the time.
    ! reads_under 128 "$@" ||
      tuning=(-XX:LoopUnrollLimit=0 -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:Tier4BackEdgeThreshold=1000000
        -XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput "-XX:CompilerDirectivesFile=${BASH_SOURCE[0]%/*}/short-search.json")
  elif reads_under 16 "$@"; then
    # It is over before optimised code would pay for itself, and vectors are slow without that.
    tuning=(-XX:TieredStopAtLevel=1 -Dplateau.scalar=true)
  fi
  # In such short runs, memory that is used again costs less than new pages do.
  ((${#tuning[@]} == 0)) || tuning+=(-XX:MaxNewSize=128m)
  # Linux hands out small pages slowly, and gives large ones only to those who ask.
  if [[ -r $huge_pages && $(<"$huge_pages") == *'[madvise]'* ]]; then
    tuning+=(-XX:+UseTransparentHugePages)
  fi
  # The throughput collector suits large arrays, of which most live long. Java refuses two, so it yields to the user's.
  if [[ ! "${PLATEAU_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ \+Use[A-Za-z0-9]+GC ]]; then
    tuning+=(-XX:+UseParallelGC -XX:NewRatio=4)
  fi
  options=(${tuning[@]+"${tuning[@]}"} ${options[@]+"${options[@]}"})
  if [[ -f $home/classes.jsa ]]; then
    options=(-XX:SharedArchiveFile="$home/classes.jsa" ${options[@]+"${options[@]}"})
  fi
  # Main turns the Vector API on. Java's own warnings would go to standard output, so they are moved.
  exec "$java" -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xshare:auto \
    -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' ${options[@]+"${options[@]}"} -jar "$home/plateau.jar" "$@"
}
