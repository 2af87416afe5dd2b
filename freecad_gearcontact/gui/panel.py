"""What the task panels share: OK tries the input out, and only then runs it as Python."""

from typing import Any

import FreeCADGui

from . import echo
from .messages import showing_errors
from .number_field import require_readable

FIRST_TORQUE = 10.0  # N·m, in the field until the user types theirs


class Panel:
    form: Any  # a box of the task panel, or a list of them

    def try_out(self) -> object:
        raise NotImplementedError

    def command(self) -> str:
        """The Python that carries out what the panel shows."""
        raise NotImplementedError

    def accept(self) -> bool:
        with showing_errors():
            require_readable(self.form[0] if isinstance(self.form, list) else self.form)
            self.try_out()
            echo.run(self.command())
            FreeCADGui.Selection.clearSelection()  # its highlight would tint the contact
            return self.reject()
        return False

    def reject(self) -> bool:
        FreeCADGui.Control.closeDialog()
        return True
