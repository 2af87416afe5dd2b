"""FreeCAD runs this inside a function at its start, with or without the GUI, so it holds only an import and a call."""

from freecad_gearcontact.features.reopening import watch

watch()
