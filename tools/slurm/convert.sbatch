#!/usr/bin/env bash
#SBATCH --job-name=vane-convert
# Usage: sbatch convert.sbatch INPUT GRAPH.csr [OPTION...]
set -euo pipefail
exec "${VANE:-vane}" convert "${1:?the input is missing}" -o "${2:?the graph file is missing}" --skip-existing --json "${@:3}"
