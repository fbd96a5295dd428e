#!/usr/bin/env bash
#SBATCH --job-name=moatcheck
#SBATCH --array=1-16
#SBATCH --cpus-per-task=4
#SBATCH --mem=4G
#SBATCH --time=04:00:00
#SBATCH --requeue
#
# One shard of an exhaustive search for each task of the array. A task that is run again resumes.
#   sbatch examples/exhaust.slurm lifted-gap-by-pairs --vertices 6 --max-cost 2 --pairs 3
#   moatcheck merge shards/*.json
set -u

mkdir -p shards
"${MOATCHECK:-moatcheck}" exhaust "$@" --json \
  --workers "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --checkpoint "shards/$SLURM_ARRAY_TASK_ID.checkpoint" \
  >"shards/$SLURM_ARRAY_TASK_ID.json"
