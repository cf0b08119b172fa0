# shellcheck shell=bash
# Starts a throwaway PostgreSQL on loopback, and exports PLATEAU_TEST_POSTGRES_URL for the store's tests.
# The server stops, and its files go, when the shell that sourced this ends.

if ! compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null; then
  apt-get update -q
  DEBIAN_FRONTEND=noninteractive apt-get install -y -q --no-install-recommends postgresql
fi

postgres_bin=$(dirname "$(printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -n 1)")
postgres_home=$(mktemp -d)
postgres_port=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')

# PostgreSQL refuses to run as root.
postgres_as=(env -C "$postgres_home")
if [ "$(id -u)" = 0 ]; then
  chown nobody "$postgres_home"
  postgres_as+=(runuser -u nobody --)
fi

"${postgres_as[@]}" "$postgres_bin/initdb" -D data -U plateau -A trust -E UTF8 --no-sync >/dev/null
"${postgres_as[@]}" "$postgres_bin/pg_ctl" -D data -l log -w start \
  -o "-p $postgres_port -c listen_addresses=127.0.0.1 -c unix_socket_directories=''" >/dev/null

# A watcher rather than a trap, since a shell has one exit trap and other services need it too.
(
  tail --pid=$$ -f /dev/null
  "${postgres_as[@]}" "$postgres_bin/pg_ctl" -D data -m immediate stop
  rm -rf "$postgres_home"
) >/dev/null 2>&1 &

export PLATEAU_TEST_POSTGRES_URL="postgresql://127.0.0.1:$postgres_port/postgres?user=plateau"
