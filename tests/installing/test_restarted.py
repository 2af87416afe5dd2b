"""The second start, with what the Addon Manager installed."""

import sys
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtGui
from pytest import approx

from ..gui.driving import (
    GREEN,
    LEGEND_WIDTH,
    answer_file_dialog,
    command,
    enter,
    pixels,
    press,
    report_text,
    screenshot,
    yellow_pixels,
)
from .profile import EXAMPLE, INSTALLED, MOVED_APART, SAVED_WITHOUT


def test_the_installed_workbench_does_the_main_job(tmp_path):
    assert Path(sys.modules["freecad_gearcontact"].__file__).is_relative_to(INSTALLED)
    FreeCADGui.activateWorkbench("GearContactWorkbench")
    command("OpenExample")
    document = FreeCAD.ActiveDocument
    force, torque = document.GearContact.NormalForce.Value, document.GearContact.Torque
    command("ToggleContact")
    command("Analyze", document.Pinion, document.Wheel)
    enter(torque=torque / 2)
    press(QtGui.QDialogButtonBox.Ok)
    analysis = document.GearContact001
    assert analysis.NormalForce.Value == approx(force / 2)
    command("LookAtFlank", analysis)
    assert yellow_pixels(screenshot("installed")) > 100
    answer_file_dialog(tmp_path / "report.pdf")
    command("ExportLoadSharing", analysis)
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    assert not [word for word in ("Traceback", "Error") if word in report_text()], report_text()


def test_an_analysis_that_was_saved_without_the_add_on_catches_up_with_its_gears(open_copy):
    before = open_copy(EXAMPLE).GearContact.WorkingCenterDistance.Value
    analysis = open_copy(SAVED_WITHOUT).GearContact
    assert analysis.WorkingCenterDistance.Value == approx(before + MOVED_APART)
    assert analysis.Patch in analysis.ViewObject.claimChildren()
    command("LookAtFlank")
    assert pixels(screenshot("caught-up"), *GREEN, LEGEND_WIDTH) > 100
