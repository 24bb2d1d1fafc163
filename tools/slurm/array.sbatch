#!/usr/bin/env bash
#SBATCH --job-name=vane-array
#SBATCH --requeue
#SBATCH --signal=B:TERM@120
#SBATCH --open-mode=append
# One task of submit-array. Slurm runs a copy of this file, so it must be told where the other scripts are.
set -euo pipefail
scripts=$1 list=$2 folder=$3
exec "$scripts/orient.sbatch" "$(sed -n "${SLURM_ARRAY_TASK_ID}p" "$list")" "$folder/$SLURM_ARRAY_TASK_ID.orient"
