#!/usr/bin/env bash
# Runs one shard of a LoadProfiles job in each task of an array. The first argument is the number of shards:
#
#   job=$(sbatch --parsable --array=1-8 shards.sbatch 8 export --level nuts3 --year 2010-2019 --out out)
#   sbatch --dependency=afterok:$job --mem=2G --wrap "loadprofiles merge out"
#
# After a failure, submit the same again, or only the tasks that 'merge' names: finished shards are skipped.
# LOADPROFILES is the program to run, if that is not 'loadprofiles' on the PATH.
#
#SBATCH --job-name=loadprofiles
#SBATCH --output=loadprofiles-%A_%a.log
#SBATCH --open-mode=append
#SBATCH --cpus-per-task=2
#SBATCH --mem=2G
#SBATCH --time=01:00:00
#SBATCH --requeue
set -euo pipefail

if [[ -z ${SLURM_ARRAY_TASK_ID:-} || $# -lt 2 || ! $1 =~ ^[0-9]+$ ]]; then
  echo "Usage: sbatch --array=1-N shards.sbatch N COMMAND [OPTIONS] --out DIR" >&2
  exit 2
fi

shards=$1
shift

# Where Slurm does not bind a task to its cores, .NET would start threads for the whole node.
export DOTNET_PROCESSOR_COUNT=${SLURM_CPUS_PER_TASK:-1}

# With exec, the signal of a time limit or of scancel reaches the tool, which then removes its unfinished files.
exec "${LOADPROFILES:-loadprofiles}" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards"
