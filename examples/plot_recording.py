"""Plot a recording: what its inclinometer sent, and the heel at each step of its offset-load test.

    heelrig demo --headless --out demo.heelrig
    python examples/plot_recording.py demo.heelrig demo.png

It needs pandas and matplotlib.
"""

import sys

import matplotlib.pyplot as plt
import pandas as pd

import heelrig

recording_path, picture_path = sys.argv[1:]
with heelrig.open(recording_path) as recording:
    roll = pd.DataFrame(recording.samples(recording.sensors[0], "roll"))
    steps = pd.DataFrame(recording.steps("offset-load"))
    scorecard = recording.score()

figure, (trace, heeling) = plt.subplots(2, figsize=(8, 7), layout="constrained")
figure.suptitle(
    f"{scorecard.boat.name}: {scorecard.verdict}" + " (simulated)" * scorecard.simulated
)
trace.plot(roll["time"], roll["value"], linewidth=0.6)
trace.set(xlabel="Time, s", ylabel="The inclinometer's own angle, degrees")
for side, rows in steps[steps["phase"] == "heel"].groupby("side"):
    heeling.plot(rows["total_mass_kg"], rows["heel_deg"], "o-", label=side)
heeling.set(xlabel="Test weight aboard, kg", ylabel="Heel, degrees")
heeling.legend()
figure.savefig(picture_path)
