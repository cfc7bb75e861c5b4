#!/usr/bin/env bash
# Submits the script of docs/sweeps.md as that page says to, requeues a task half-way, and compares the merged
# result with a local sweep. run.sh starts this, with the scratch folder as its argument.
set -euo pipefail
scratch=$1
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../../.." && pwd)
source "$here/cluster.sh"

# The fenced block of docs/sweeps.md that has this text.
block_with() {
  awk -v text="$1" '/^```/ { if (index(block, text)) printf "%s", block; block = ""; inside = !inside; next }
    inside { block = block $0 "\n" }' "$root/docs/sweeps.md"
}

# A user's project, with posedge installed.
mkdir -p "$scratch/project/node_modules/.bin" "$scratch/project/programs"
cd "$scratch/project"
echo '{}' >package.json
printf '#!/bin/sh\nexec node "%s" "$@"\n' "$root/dist/tools/cli/main.js" >node_modules/.bin/posedge
chmod +x node_modules/.bin/posedge
block_with "#SBATCH" >study.sbatch

# With eight programs, task n runs program n. The first task's last point is long, so there is time to kill it.
for n in 1 2 3 4 5 6 7 8; do
  count=$((n == 1 ? 1000000 : 100 * n))
  printf 'main: li $t0, %d\nagain: addiu $t0, $t0, -1\nbnez $t0, again\nli $v0, 10\nsyscall\n' $count >programs/$n.s
done
sweep="programs --core pipeline --set latency=0,100 --max-cycles 1000000000"
shard=study/shard-1-of-8.jsonl

rows() { grep -cs '^{"row"' $shard || true; }
has_a_row() { [ "$(rows)" -ge 1 ] 2>/dev/null; }
queue_is_empty() { local jobs; jobs=$(squeue --noheader) && [ -z "$jobs" ]; }

start_cluster
submit=$(block_with "sbatch --parsable")
eval "${submit/--study rob/$sweep}"

wait_for "the first result" has_a_row
scontrol requeue "${job}_1" || fail "task 1 could not be requeued"
wait_for "the jobs to end" queue_is_empty

states=$(squeue --noheader --array --states=all --format=%T | sort | uniq -c | xargs)
[ "$states" = "9 COMPLETED" ] || fail "eight tasks and the merge should complete, not: $states"
[[ $(scontrol show job "${job}_1") == *Restarts=1* ]] || fail "task 1 did not start again"
grep -q "1 to run, 1 already stored" "slurm-${job}_1.out" || fail "task 1 did not resume half-way"
[ "$(rows)" = 2 ] || fail "task 1 stored $(rows) rows for its two points"

npx posedge sweep $sweep -o local --jobs 1 &>"$scratch/local.log" || fail "the local sweep failed"
for report in results.csv results.json ipc.svg cycles.svg; do
  diff "local/$report" "study/$report" || fail "the merged $report is not the local one"
done
echo "slurm: a task was killed and requeued, and the merged sweep equals the local one ($SECONDS s)"
