import FreeCADGui
import pytest

from ..solids import open_copy  # noqa: F401


@pytest.fixture(autouse=True)
def window(open_copy):  # noqa: F811
    FreeCADGui.getMainWindow().setGeometry(0, 0, 1366, 768)
