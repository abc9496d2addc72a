"""Measurements of speed, memory and accuracy. Each file runs alone."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the heelrig command does
