# Starts a one-node Slurm in $scratch. Sourced by trial.sh, inside the namespaces that run.sh makes.

daemons=()

fail() {
  echo "slurm: $*" >&2
  tail -n 20 "$scratch"/*.log "$scratch"/project/slurm-*.out >&2 || true
  exit 1
}

# wait_for WHAT COMMAND…: repeats the command until it succeeds.
wait_for() {
  local what=$1 deadline=$((SECONDS + 300))
  shift
  until "$@"; do
    for daemon in "${daemons[@]}"; do kill -0 "$daemon" || fail "a daemon ended during the wait for $what"; done
    ((SECONDS < deadline)) || fail "gave up waiting for $what"
    sleep 0.2
  done
}

node_is_idle() { [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; }

start_cluster() {
  ip link set lo up
  # getaddrinfo, as Slurm calls it, finds nothing on a machine whose only address is 127.0.0.1.
  ip address add 127.0.0.2/8 dev lo
  # Slurm binds to the address of the host's name.
  hostname localhost

  mungekey --create --keyfile="$scratch/munge.key"
  munged --foreground --key-file="$scratch/munge.key" --socket="$scratch/munge.socket" \
    --pid-file="$scratch/munged.pid" --seed-file="$scratch/munged.seed" --origin=127.0.0.1 &>"$scratch/munged.log" &
  daemons+=($!)
  wait_for munged test -s "$scratch/munged.pid"

  export SLURM_CONF=$scratch/slurm.conf
  sed "s|@SCRATCH@|$scratch|g" "$here/slurm.conf" >"$SLURM_CONF"
  mkdir "$scratch/state" "$scratch/spool"
  slurmctld -D -i &>"$scratch/slurmctld.log" &
  daemons+=($!)
  slurmd -D -N localhost &>"$scratch/slurmd.log" &
  daemons+=($!)
  wait_for "the node" node_is_idle

  local addresses
  addresses=$(ss --no-header --listening --tcp --numeric | awk '{ print $4 }' | sort | xargs)
  [ "$addresses" = "127.0.0.1:6817 127.0.0.1:6818" ] || fail "the daemons listen on $addresses"
}
