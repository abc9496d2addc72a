"""What the command sets for itself, for the tests that call it in their own process."""

import gc
import os

# Our matrices are tiny: more threads only spin, and take the core of the other worker.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(50_000)


def pytest_collection_finish():
    gc.freeze()  # or every full collection would go through all the modules and the tests


def pytest_xdist_auto_num_workers():
    """One more than the cores, since many tests wait for a port, a broker or a browser."""
    return min(os.cpu_count() or 1, 8) + 1
