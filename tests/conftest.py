"""Seeds the property-based tests, starts FreeCAD, and makes a run without it impossible to overlook."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import HealthCheck, Phase, settings

from .launcher import NO_FREECAD, SUITES, run_suite

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=25,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.explicit, Phase.generate],  # shrinking would take minutes of finite elements
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def freecad_runs(request, tmp_path_factory):
    """The suites that are asked for run in FreeCAD, one after the other, while the other tests go on here."""
    wanted = {item.callspec.params["suite"] for item in request.session.items if item.path.name == "test_in_freecad.py"}
    with ThreadPoolExecutor(1) as pool:
        yield {
            suite: pool.submit(run_suite, suite, tmp_path_factory.mktemp(suite)) for suite in SUITES if suite in wanted
        }
        pool.shutdown(cancel_futures=True)


def pytest_terminal_summary(terminalreporter):
    skipped = [report for report in terminalreporter.stats.get("skipped", []) if NO_FREECAD in str(report.longrepr)]
    if skipped:
        terminalreporter.write_sep("!", f"{len(skipped)} FREECAD TESTS WERE SKIPPED", red=True, bold=True)
        terminalreporter.write_line("The workbench is untested in this run. Install FreeCAD and Xvfb as .ci/run does.")
