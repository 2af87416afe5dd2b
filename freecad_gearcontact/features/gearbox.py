"""The gearbox analysis's proxy. Its module and class name are saved in users' files. See `analysis`."""

from typing import Any

from .analysis import Analysis


class Gearbox(Analysis):
    def add_properties(self, obj: Any) -> None:
        from .gearbox_properties import add_gearbox_properties

        add_gearbox_properties(obj)

    def compute(self, obj: Any) -> None:
        from .annotation import draw
        from .evaluation import evaluate_gearbox, shown_mesh
        from .gearbox_properties import store_gearbox_result

        analysis = evaluate_gearbox(obj)
        draw(obj, shown_mesh(obj, analysis))
        store_gearbox_result(obj, analysis)
