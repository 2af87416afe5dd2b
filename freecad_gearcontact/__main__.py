"""The `gearcontact` command, which `python -m freecad_gearcontact` runs too."""

import sys

from .libraries import missing_libraries

_CANNOT_RUN = 2  # the status of bad input; 1 would read as a failed check


def main() -> int:
    if missing := missing_libraries():
        print(f"gearcontact: {missing}", file=sys.stderr)
        return _CANNOT_RUN
    from .cli.main import main as run

    return run()


if __name__ == "__main__":
    sys.exit(main())
