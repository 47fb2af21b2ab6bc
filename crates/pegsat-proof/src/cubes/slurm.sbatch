#!/bin/sh
# Solves the parts as a Slurm array. Submit it from this folder, and again to resume: sbatch slurm.sbatch
#SBATCH --job-name=pegsat
#SBATCH --array=1-@PARTS@
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --output=slurm-%A-%a.log
exec sh "${SLURM_SUBMIT_DIR:-.}/solve-cube.sh" "$SLURM_ARRAY_TASK_ID"
