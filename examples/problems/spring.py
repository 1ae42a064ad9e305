"""Gives a tension spring's weight, and the four quantities that its design limits.

hlite writes one point a line to standard input, and reads one line of outputs from standard output.
"""

import math
import sys


def outputs(wire: float, coil: float, turns: float) -> tuple[float, ...]:
    """The weight; the deflection, shear stress and surge frequency over their limits; the outer diameter."""
    weight = (turns + 2) * coil * wire**2
    deflection = coil**3 * turns / (71785 * wire**4)
    section = 12566 * (coil * wire**3 - wire**4)
    shear = (4 * coil**2 - wire * coil) / section + 1 / (5108 * wire**2) if section else math.inf
    surge = 140.45 * wire / (coil**2 * turns)
    return weight, deflection, shear, surge, wire + coil


for line in sys.stdin:
    print(*outputs(*map(float, line.split())), flush=True)
