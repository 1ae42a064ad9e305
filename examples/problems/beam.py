"""Prices a bolted cantilever and gives its peak stress. It knows nothing of hlite."""

import argparse
import sys

LENGTH, WIDTH, LOAD = 6.0, 0.05, 0.15  # m, m, MN
BOLT_PRICE, BOLT_AREA = 40.0, 0.002  # per bolt, m2
MOST_SLENDER = 30  # height over width, past which the beam tips sideways
PRICES = {"steel": 9400.0, "aluminium": 8100.0}  # per m3
NOTCH_FACTORS = {"steel": 1.0, "aluminium": 1.6}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--height", type=float, required=True)
    parser.add_argument("--bolts", type=int, required=True)
    parser.add_argument("material", choices=PRICES)
    beam = parser.parse_args()
    if beam.height / WIDTH > MOST_SLENDER:
        sys.exit("error: the beam buckles")

    moment = LOAD * LENGTH
    bending = NOTCH_FACTORS[beam.material] * 6 * moment / (WIDTH * beam.height**2)
    pull = 2 * moment / (beam.height * beam.bolts * BOLT_AREA)
    cost = PRICES[beam.material] * LENGTH * WIDTH * beam.height + BOLT_PRICE * beam.bolts
    print(f"Cantilever of {beam.material}, {beam.height} m high")
    print(f"Total cost (EUR)  = {cost:.2f}")
    print(f"Peak stress (MPa) = {max(bending, pull):.6g}")


if __name__ == "__main__":
    main()
