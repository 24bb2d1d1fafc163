#!/usr/bin/env bash
#SBATCH --job-name=vane-array
#SBATCH --requeue
#SBATCH --signal=B:TERM@120
#SBATCH --open-mode=append
# One task of submit-array: it takes every TASKS-th line of the list, from its own number on.
# Slurm runs a copy of this file, so it must be told where the other scripts are.
set -euo pipefail
scripts=$1 list=$2 folder=$3 tasks=$4
# shellcheck source=tools/slurm/orient.sbatch
source "$scripts/orient.sbatch"

# These marks tell a requeued task where to go on, and the table which reports are this array's.
marks=$folder/.array-$SLURM_ARRAY_JOB_ID
mkdir -p "$marks"
failure=0
while IFS=$'\t' read -r line graph <&3; do
  [[ ! -e $marks/$line ]] || continue
  ! $signalled || requeue
  orient "$graph" "$folder/$line.orient" "${@:5}" 3<&- || failure=$?
  : >"$marks/$line"
done 3< <(awk -v tasks="$tasks" -v own="$SLURM_ARRAY_TASK_ID" \
  '(NR - own) % tasks == 0 { sub(/\r$/, ""); print NR "\t" $0 }' <"$list")
exit $failure
