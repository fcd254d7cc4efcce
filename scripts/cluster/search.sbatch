#!/bin/bash
#SBATCH --job-name=xorsyn
#SBATCH --output=xorsyn-%A-%a.log
#
# One task of a Slurm job array. Each saves proved .xir files in FOLDER.
#
#   sbatch --array=1-16 search.sbatch seeds  FOLDER INPUT [xorsyn flags]
#   sbatch --array=1-16 search.sbatch shards FOLDER INPUT [polarity-search options]
#   sbatch --array=1-16 search.sbatch batch  FOLDER FILES... [xorsyn flags]
#
# To run some tasks again, name them and say how many there were: SHARDS=16 sbatch --array=3,7 …
# Set XORSYN if xorsyn is not on the nodes' PATH.
set -euo pipefail

usage="usage: sbatch --array=1-N search.sbatch seeds|shards|batch FOLDER INPUT..."
mode=${1:?$usage} folder=${2:?$usage} input=${3:?$usage}
shift 3
task=${SLURM_ARRAY_TASK_ID:?$usage}
shard=$task/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
xorsyn=("${XORSYN:-xorsyn}" --threads "${SLURM_CPUS_PER_TASK:-1}")
mkdir -p "$folder"

case $mode in
seeds) exec "${xorsyn[@]}" "$input" --seed "$task" -o "$folder/seed-$task.xir" "$@" ;;
shards)
  exec "${xorsyn[@]}" "$input" -o "$folder/shard-$task.xir" \
    -p "polarity-search --whole --engine exact --shard $shard $*"
  ;;
batch) exec "${xorsyn[@]}" batch "$input" "$@" --out-dir "$folder" --to xir --shard "$shard" ;;
*) echo "$usage" >&2 && exit 2 ;;
esac
