"""What one start of FreeCAD leaves for the next."""

from pathlib import Path

import FreeCAD

PROFILE = Path(FreeCAD.getUserAppDataDir())
REPOSITORY = PROFILE / "GearContact"
INSTALLED = PROFILE / "Mod" / "GearContact"
EXAMPLE = REPOSITORY / "resources" / "examples" / "reducer.FCStd"
SAVED_WITHOUT = PROFILE / "saved-without.FCStd"
MOVED_APART = 0.25  # mm
