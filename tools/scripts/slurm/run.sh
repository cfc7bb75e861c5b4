#!/usr/bin/env bash
# Tries the cluster script of docs/sweeps.md on a real one-node Slurm. Needs `npm run build`, Debian's slurm-wlm,
# munge and iproute2, and root or sudo.
#
# The cluster lives in namespaces of its own. Its network has only loopback, so nothing can reach it and its ports
# are free. When trial.sh ends, however it ends, the kernel ends every daemon and job with it.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
PATH=$PATH:/usr/sbin:/sbin

for tool in slurmctld slurmd sbatch munged ip unshare; do
  command -v $tool >/dev/null || { echo "slurm: no $tool; install slurm-wlm, munge and iproute2" >&2; exit 2; }
done
[ -f "$here/../../../dist/tools/cli/main.js" ] || { echo "slurm: run npm run build first" >&2; exit 2; }
[ "$(id -u)" -eq 0 ] || exec sudo env "PATH=$PATH" bash "$0"

# Under /tmp, since a socket's path must be short. munged wants a folder that all can enter.
scratch=$(mktemp -d /tmp/posedge-slurm.XXXXXX)
chmod 755 "$scratch"
cluster=
trap '[ -z "$cluster" ] || { kill -KILL "$cluster"; wait "$cluster"; } 2>/dev/null || true; rm -rf "$scratch"' EXIT

# A clean environment, so that no setting of another cluster applies.
env -i "PATH=$PATH" "HOME=$scratch" "TMPDIR=$scratch" npm_config_offline=true npm_config_update_notifier=false \
  unshare --net --uts --ipc --pid --mount-proc --fork --kill-child bash "$here/trial.sh" "$scratch" &
cluster=$!
status=0
wait "$cluster" || status=$?
cluster=
exit "$status"
