# shellcheck shell=bash
# How Java is started, for the distribution's bin/plateau and for ./plateau in the source tree.

fail() {
  echo "plateau: $1" >&2
  exit 1
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || fail "Java 17 or later is needed; put java on PATH or set JAVA_HOME"

# is_short ARGUMENT...: whether this command reads so little that it is over before optimised code would pay for itself.
is_short() {
  local argument files=()
  [[ ${1:-} =~ ^(import|evaluate|assess)$ ]] || return 1
  for argument in "${@:2}"; do
    # Settings name inputs of their own.
    [[ $argument != -c* && $argument != --config* ]] || return 1
    [[ ! -e ${argument#--*=} ]] || files+=("${argument#--*=}")
  done
  # Up to 16 MB in all, of which a packed file takes about ten times its size. The count stops the walk through a large tree.
  ((${#files[@]} > 0)) && { du -ackL -- "${files[@]}" 2>/dev/null || true; } |
    awk 'tolower($0) ~ /(\.xlsx|gz|\.zip)$/ { packed += 9 * $1 } $1 + packed > 16384 || NR > 2000 { exit 1 }'
}

# launch FOLDER ARGUMENT...: becomes the program in FOLDER/plateau.jar.
launch() {
  local home=$1 options
  shift
  # Java 17 takes the encoding of file names from the locale, and the bare C locale has only ASCII.
  if [[ $OSTYPE == linux* && ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]]; then
    export LC_ALL=C.UTF-8
  fi
  read -ra options <<<"${PLATEAU_JAVA_OPTS:-}"
  # The throughput collector suits large arrays, of which most live long. Java refuses two, so it yields to the user's.
  if [[ ! "${PLATEAU_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ \+Use[A-Za-z0-9]+GC ]]; then
    options+=(-XX:+UseParallelGC -XX:NewRatio=4)
  fi
  # Vectors are slow without the optimising compiler.
  if is_short "$@"; then
    options=(-XX:TieredStopAtLevel=1 -Dplateau.scalar=true ${options[@]+"${options[@]}"})
  fi
  if [[ -f $home/classes.jsa ]]; then
    options=(-XX:SharedArchiveFile="$home/classes.jsa" ${options[@]+"${options[@]}"})
  fi
  # Main turns the Vector API on. Java's own warnings would go to standard output, so they are moved.
  exec "$java" -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xshare:auto \
    -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' ${options[@]+"${options[@]}"} -jar "$home/plateau.jar" "$@"
}
