#!/usr/bin/env bash
#SBATCH --job-name=vane-convert
# Usage: sbatch convert.sbatch INPUT GRAPH.csr [OPTION...]
set -euo pipefail

# These would filter what Slurm prints, change its form, or send the question to another cluster.
unset "${!SQUEUE_@}" "${!SCONTROL_@}" SLURM_CLUSTERS

# Runs a command of Slurm's again while it fails, as it does when the controller is busy. Gives up after 90 seconds.
ask() {
  local pause answer
  for pause in 1 2 4 8 15 30 30; do
    answer=$("$@") && printf '%s\n' "$answer" && return
    sleep "$pause"
  done
  "$@"
}

# A job inherits the variables of the job that submitted it, and only Slurm knows which of these two is its own.
if [[ -n ${SLURM_MEM_PER_NODE:-} && -n ${SLURM_MEM_PER_CPU:-} ]]; then
  if described=$(ask scontrol show job "$SLURM_JOB_ID"); then
    [[ $described != *MinMemoryNode=* ]] || unset SLURM_MEM_PER_CPU
  elif ((SLURM_MEM_PER_NODE < SLURM_MEM_PER_CPU * ${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}})); then
    # Without an answer, the smaller is safe.
    unset SLURM_MEM_PER_CPU
  fi
fi
exec "${VANE:-vane}" convert "${1:?the input is missing}" -o "${2:?the graph file is missing}" --skip-existing --json "${@:3}"
