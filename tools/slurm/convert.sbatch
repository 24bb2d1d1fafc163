#!/usr/bin/env bash
#SBATCH --job-name=vane-convert
#SBATCH --requeue
#SBATCH --signal=B:TERM@120
#SBATCH --open-mode=append
# Usage: sbatch convert.sbatch INPUT GRAPH.csr [OPTION...]
# Shortly before the time limit it saves a checkpoint and requeues itself. The checkpoint is the folder
# GRAPH.csr.checkpoint, or the one that VANE_CHECKPOINT names. If that is set and empty, there is none.
set -euo pipefail

# Slurm runs a copy of each script, so convert.sbatch and orient.sbatch both have the lines from here ...
most_idle_runs=3
stopped=75

# One task of an array has the array's own id as SLURM_JOB_ID, and that id would name all tasks.
job=${SLURM_JOB_ID:-}
[[ -z ${SLURM_ARRAY_TASK_ID:-} ]] || job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID

child=
signalled=false
trap 'signalled=true; [[ -z $child ]] || kill -TERM "$child" 2>/dev/null || true' TERM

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
  if described=$(ask scontrol show job "$job"); then
    [[ $described != *MinMemoryNode=* ]] || unset SLURM_MEM_PER_CPU
  elif ((SLURM_MEM_PER_NODE < SLURM_MEM_PER_CPU * ${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}})); then
    # Without an answer, the smaller is safe.
    unset SLURM_MEM_PER_CPU
  fi
fi

# The shell runs a trap only between commands or during a wait, which the signal then cuts short.
run() {
  local code
  ! $signalled || return $stopped
  "$@" &
  child=$!
  ! $signalled || kill -TERM "$child" 2>/dev/null || true
  while kill -0 "$child" 2>/dev/null; do wait "$child" || true; done
  wait "$child" && code=0 || code=$?
  child=
  # 143: the signal came before the program could handle it.
  return $((code == 143 ? stopped : code))
}

# A cancelled job gets the same signal, but has left the state RUNNING and must not come back.
# shellcheck disable=SC2317 # ask calls it.
requeue_unless_cancelled() {
  local state
  if ! state=$(squeue -h -j "$job" -o %T 2>&1); then
    # Only this failure is an answer: Slurm has forgotten the job.
    [[ $state != *'Invalid job id'* ]] || return 0
    echo "$state" >&2
    return 1
  fi
  [[ ! $state =~ RUNNING|SUSPENDED|RESIZING ]] || scontrol requeue "$job"
}

requeue() {
  ask requeue_unless_cancelled >/dev/null ||
    echo "vane: error: Slurm did not requeue job $job; submit it again, and it goes on from its checkpoint" >&2
  exit $stopped
}

# Counts this job's runs in a row that have left the output $1 at the progress $2. Succeeds if these are too many.
is_stuck() {
  local owner='' runs=0
  [[ ! -s $1.idle ]] || read -r owner runs <"$1.idle"
  [[ $owner == "$job" ]] || runs=0
  [[ $(progress_of "$1") == "$2" ]] && runs=$((runs + 1)) || runs=0
  echo "$job $runs" >"$1.idle"
  ((runs >= most_idle_runs))
}
# ... up to here.

input=${1:?the input is missing}
graph=${2:?the graph file is missing}
checkpoint=${VANE_CHECKPOINT-$graph.checkpoint}
convert=("${VANE:-vane}" convert "$input" -o "$graph" --skip-existing --json "${@:3}")
# A pipe cannot be read again.
[[ -n $checkpoint && $input != - && ! -p $input ]] || exec "${convert[@]}"

progress_of() {
  { cat -- "$checkpoint/vane-convert.state" || true; } 2>/dev/null | cksum
}

before=$(progress_of "$graph")
code=0
run "${convert[@]}" --checkpoint "$checkpoint" || code=$?
if ((code == stopped)); then
  is_stuck "$graph" "$before" || requeue
  echo "vane: error: $input: gave up after $most_idle_runs runs without progress; ask for a longer --time" >&2
fi
rm -f -- "$graph.idle"
exit $code
