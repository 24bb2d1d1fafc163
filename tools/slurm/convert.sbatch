#!/usr/bin/env bash
#SBATCH --job-name=vane-convert
# Usage: sbatch convert.sbatch INPUT GRAPH.csr [OPTION...]
set -euo pipefail
# A job inherits the variables of the job that submitted it, and only Slurm knows which of these two is its own.
if [[ -n ${SLURM_MEM_PER_NODE:-} && -n ${SLURM_MEM_PER_CPU:-} ]]; then
  [[ $(scontrol show job "$SLURM_JOB_ID") != *MinMemoryNode=* ]] || unset SLURM_MEM_PER_CPU
fi
exec "${VANE:-vane}" convert "${1:?the input is missing}" -o "${2:?the graph file is missing}" --skip-existing --json "${@:3}"
