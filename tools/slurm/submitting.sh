# shellcheck shell=bash
# What submit and submit-array share.

refuse() {
  echo "$1" >&2
  exit 2
}

# Puts the words before -- into for_slurm, and those after it into for_vane.
part_options() {
  for_slurm=()
  while (($#)) && [[ $1 != -- ]]; do
    for_slurm+=("$1")
    shift
  done
  # shellcheck disable=SC2034 # The scripts use it.
  for_vane=("${@:2}")
}

# sbatch also takes options that are cut short.
refuse_array() {
  local option
  [[ -z ${SBATCH_ARRAY_INX:-} ]] || refuse "unset SBATCH_ARRAY_INX: $1"
  for option in "${@:2}"; do
    [[ ! $option =~ ^(-a|--ar(r|ra|ray)?(=|$)) ]] || refuse "$option does not go with this script: $1"
  done
}

# Prints the id of a new job. sbatch is tried again only if it did not reach the controller, since after a time-out or a
# lost reply the job may exist, and two would write the same files.
submit() {
  local pause said
  for pause in 1 2 4 8 15 30 30 ''; do
    if said=$(sbatch --parsable "$@" 2>&1); then
      # Sites print notices of their own.
      grep -Ev "$job_id" <<<"$said" >&2 || true
      grep -E "$job_id" <<<"$said" | tail -n 1 && return
    fi
    [[ -n $pause && $said == *'Unable to contact slurm controller (connect failure)'* ]] || break
    sleep "$pause"
  done
  printf '%s\n' "$said" "sbatch gave no job id; see in squeue what was submitted before you try again" >&2
  return 1
}
job_id='^[0-9]+(;.*)?$'

# These would change what Slurm prints, or overrule what the jobs need in order to save their work and come back.
unset "${!SCONTROL_@}" SBATCH_WAIT SBATCH_OPEN_MODE
[[ ${SBATCH_SIGNAL:-} =~ B.*:(SIG)?(TERM|15) ]] || unset SBATCH_SIGNAL

# Inside a job, these describe that job, and the new ones would inherit them.
unset SLURM_MEM_PER_NODE SLURM_MEM_PER_CPU SLURM_CPUS_PER_TASK SLURM_ARRAY_JOB_ID SLURM_ARRAY_TASK_ID
