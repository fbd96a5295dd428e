#!/usr/bin/env bash
#SBATCH --job-name=moatcheck
#SBATCH --array=1-16
#SBATCH --cpus-per-task=4
#SBATCH --mem=4G
#SBATCH --time=04:00:00
#SBATCH --requeue
#
# One shard of an exhaustive search for each task of the array. Use a fresh folder for each search.
#   sbatch examples/exhaust.slurm lifted-gap-by-pairs --vertices 6 --max-cost 2 --pairs 3
#   sbatch --array=7 examples/exhaust.slurm …the same…     # one task again; it resumes
#   npx moatcheck merge shards/*.json
set -u

if [ -n "${MOATCHECK:-}" ]; then moatcheck=("$MOATCHECK")
elif command -v moatcheck >/dev/null; then moatcheck=(moatcheck)
else moatcheck=(npx --no moatcheck); fi

# A task that is submitted again by itself is an array of one, so the first submission fixes the number of shards.
mkdir -p shards
task=shards/$SLURM_ARRAY_TASK_ID
if [ ! -s shards/count ]; then
  echo "${SHARDS:-${SLURM_ARRAY_TASK_MAX:-$SLURM_ARRAY_TASK_COUNT}}" >"$task.count" && mv "$task.count" shards/count
fi

# A result with no checkpoint beside it is a finished one.
finished=$([ -s "$task.json" ] && [ ! -e "$task.checkpoint" ] && echo yes)
"${moatcheck[@]}" exhaust "$@" --json \
  --workers "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$(cat shards/count)}" \
  --checkpoint "$task.checkpoint" \
  >"$task.new"
status=$?

# Neither a failure nor half a run takes the place of a result.
if [ -s "$task.new" ] && { [ -z "$finished" ] || [ ! -e "$task.checkpoint" ]; }; then mv "$task.new" "$task.json"; fi
rm -f "$task.new"
exit $status
