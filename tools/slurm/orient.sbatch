#!/usr/bin/env bash
#SBATCH --job-name=vane-orient
#SBATCH --requeue
#SBATCH --signal=B:TERM@120
#SBATCH --open-mode=append
# Usage: sbatch orient.sbatch GRAPH.csr RESULT.orient [OPTION...]
# Shortly before the time limit it saves a checkpoint and requeues itself. The report goes to RESULT.orient.json.
# With VANE_STAGE set to a folder on the node's own disk, it works on a copy of the graph there.
set -euo pipefail
graph=${1:?the graph file is missing}
result=${2:?the result file is missing}

child=
signalled=false
trap 'signalled=true; [[ -z $child ]] || kill -TERM "$child" 2>/dev/null || true' TERM

# The shell runs a trap only between commands or during a wait, which the signal then cuts short.
run() {
  local code=75
  if ! $signalled; then
    "$@" &
    child=$!
    while kill -0 "$child" 2>/dev/null; do wait "$child" || true; done
    wait "$child" && code=0 || code=$?
    child=
  fi
  # 143: the signal came before the program could handle it.
  if ((code == 75 || code == 143)); then
    # A cancelled job gets the same signal, but has left the state RUNNING and must not come back.
    [[ $(squeue -h -j "$SLURM_JOB_ID" -o %T) != *RUNNING* ]] || scontrol requeue "$SLURM_JOB_ID"
    exit 75
  fi
  ((code == 0)) || exit "$code"
}

if [[ -n ${VANE_STAGE:-} ]]; then
  # Named after the job, so that a requeued one takes over what it left when it was killed.
  stage=$VANE_STAGE/vane-stage.$SLURM_JOB_ID
  rm -rf "$stage"
  mkdir -m 700 "$stage"
  trap 'rm -rf "$stage"' EXIT
  run cp -- "$graph" "$stage/graph.csr"
  graph=$stage/graph.csr
fi
run "${VANE:-vane}" orient "$graph" -o "$result" --checkpoint "$result.checkpoint" --skip-existing --json \
  "${@:3}" >"$result.json"
