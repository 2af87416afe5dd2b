"""The third start, in a Python that cannot import scipy."""

import FreeCAD
import FreeCADGui

from ..gui.driving import command, message, report_text, wait
from .profile import EXAMPLE


def test_the_start_says_so_once_and_a_command_says_so_too():
    FreeCADGui.activateWorkbench("GearContactWorkbench")
    assert report_text().count("lacks scipy") == 1
    command("PrecessingDrive")
    assert "lacks scipy" in message()


def test_an_analysis_opens_whole_and_fails_by_that_name(open_copy):
    document = open_copy(EXAMPLE)
    wait()
    analysis = document.GearContact
    assert analysis.Proxy and analysis.MaxPressure.Value > 0 and "Touched" in analysis.State
    assert analysis.Patch in analysis.ViewObject.claimChildren()
    analysis.ViewObject.Proxy.doubleClicked(analysis.ViewObject)
    wait()
    assert "lacks scipy" in message()
    FreeCAD.ActiveDocument.recompute()
    assert "lacks scipy" in analysis.Summary and analysis.MaxPressure.Value == 0
    assert "freecad_gearcontact/" not in report_text(), report_text()
