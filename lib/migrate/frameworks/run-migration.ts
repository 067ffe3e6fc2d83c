import type { TextFile } from "@/lib/schema/outcome";
import { GATE_MARK } from "./sql-file";

export const RUN_MIGRATION: TextFile = {
  path: "scripts/run-migration.sh",
  text: String.raw`#!/bin/sh
# Applies and reverts the NNN_name.up.sql and NNN_name.down.sql files in the folder above, with psql.
set -eu

usage() {
  cat >&2 <<'END'
Usage: DATABASE_URL=postgresql://... run-migration.sh COMMAND [--deployed]

  status      list each migration as applied, started or pending
  up [N]      apply what is pending, up to number N
  down [N]    revert the last migration, or all from number N on
  --deployed  with up: the deploy that the next file waits for is done
END
  exit 2
}
stop() {
  echo "$1" >&2
  exit 1
}

command=
limit=
deployed=
for word do
  case $word in
    status | up | down) [ -z "$command" ] || usage; command=$word ;;
    --deployed) deployed=yes ;;
    '' | *[!0-9]*) usage ;;
    *) limit=$word ;;
  esac
done
[ -n "$command" ] && [ -n "$(printenv DATABASE_URL)" ] || usage
cd "$(dirname "$0")/.."

client() { psql -XqAt -v ON_ERROR_STOP=1 --dbname="$DATABASE_URL" "$@"; }
# Runs SQL in which :'name' is the migration at hand.
ask() { echo "$1" | client -v name="$name"; }
number() { echo "$name" | sed 's/_.*//'; }
forget() { ask "DELETE FROM schemawright_migrations WHERE name = :'name'"; }
waits() { grep -q '^-- ${GATE_MARK}' "$1"; }
pause() {
  sed -n 's/^-- ${GATE_MARK} //p' "$1"
  echo "Stopped at $1. After the deploy, $2."
  exit 0
}

name=
records=$(ask "SET client_min_messages = warning;
  CREATE TABLE IF NOT EXISTS schemawright_migrations (name text PRIMARY KEY, applied_at timestamptz);
  SELECT applied_at IS NULL, name FROM schemawright_migrations ORDER BY split_part(name, '_', 1)::numeric DESC")
applied=$(echo "$records" | sed -n 's/^f|//p')
started=$(echo "$records" | sed -n 's/^t|//p')
among() { echo "$1" | grep -qxF "$name"; }
names=$(ls | sed -n 's/^\([0-9][0-9]*_.*\)\.up\.sql$/\1/p' | sort -n)
# One name a line, whatever is in it.
set -f
IFS='
'

if [ "$command" = status ]; then
  for name in $names; do
    if among "$applied"; then echo "applied  $name"; elif among "$started"; then echo "started  $name"; else echo "pending  $name"; fi
  done
  exit 0
fi
[ -z "$started" ] || stop "$started is running, or was cut short. Once you know which, set its applied_at in schemawright_migrations, or delete its row."

if [ "$command" = up ]; then
  for name in $names; do
    [ -z "$limit" ] || [ "$(number)" -le "$limit" ] || break
    if among "$applied"; then continue; fi
    if waits "$name.up.sql"; then
      [ -n "$deployed" ] || pause "$name.up.sql" "run this again with --deployed"
      deployed=
    fi
    # The row comes first, so that a second run at the same time fails here.
    ask "INSERT INTO schemawright_migrations (name) VALUES (:'name')"
    client -f "$name.up.sql" >/dev/null || {
      # psql gives 3 for an error in the file. After a lost connection, nobody knows how far it got.
      [ $? -ne 3 ] || forget
      stop "$name failed. Nothing after it was run."
    }
    ask "UPDATE schemawright_migrations SET applied_at = now() WHERE name = :'name'"
    echo "applied  $name"
  done
else
  for name in $applied; do
    [ -z "$limit" ] || [ "$(number)" -ge "$limit" ] || break
    [ -f "$name.down.sql" ] || stop "$name.down.sql is missing."
    claimed=$(ask "UPDATE schemawright_migrations SET applied_at = NULL WHERE name = :'name' AND applied_at IS NOT NULL RETURNING name")
    [ -n "$claimed" ] || stop "Another run is reverting $name."
    client -f "$name.down.sql" >/dev/null || {
      [ $? -ne 3 ] || ask "UPDATE schemawright_migrations SET applied_at = now() WHERE name = :'name'"
      stop "Reverting $name failed. Nothing before it was reverted."
    }
    forget
    echo "reverted $name"
    if waits "$name.down.sql"; then pause "$name.down.sql" "run this again"; fi
    [ -n "$limit" ] || break
  done
fi
`,
};
