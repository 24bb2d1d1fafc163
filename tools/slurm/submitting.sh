# shellcheck shell=bash
# What submit and submit-array share.

refuse() {
  echo "$1" >&2
  exit 2
}

# sbatch also takes options that are cut short.
refuse_array() {
  local option
  [[ -z ${SBATCH_ARRAY_INX:-} ]] || refuse "unset SBATCH_ARRAY_INX: $1"
  for option in "${@:2}"; do
    [[ ! $option =~ ^(-a|--ar(r|ra|ray)?(=|$)) ]] || refuse "$option does not go with this script: $1"
  done
}

# Inside a job, these describe that job, and the new ones would inherit them.
unset SLURM_MEM_PER_NODE SLURM_MEM_PER_CPU SLURM_CPUS_PER_TASK SLURM_ARRAY_JOB_ID SLURM_ARRAY_TASK_ID
