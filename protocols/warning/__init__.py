"""What the next weight will do to the boat, and whether to add it.

Read in this order: `evidence` (what is known), `parents` (generic hull forms), `candidates` (those
forms stretched to this boat), `discrepancy` (what a candidate may get wrong), `clues` (its misfit
to each reading), `fit` (candidates weighed by those), `forecast` (one load) and `advice`. Nothing
here belongs to one standard. The constants were chosen on simulated boats, and
docs/capsize-warning.md has the method and the figures.
"""
