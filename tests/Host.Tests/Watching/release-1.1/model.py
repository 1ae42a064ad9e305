import os
import sys

import physics

for line in sys.stdin:
    with open("calls", "a") as calls:
        calls.write(line)
    x = float(line)
    if x > 0.5 and os.path.exists("broken"):
        sys.exit(1)
    print(physics.LEVEL + x * x)
