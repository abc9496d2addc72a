"""What the next weight will do to the boat, and whether to add it.

Read in this order: `evidence` (what is known), `parents` (generic hull forms), `candidates` (those
forms stretched to this boat), `discrepancy` (what a candidate may get wrong), `fit` (candidates
weighed against the readings), `forecast` (one load) and `advice`. The constants were chosen on
simulated boats. docs/capsize-warning.md has the method and the figures.
"""
