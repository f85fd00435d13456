"""The real QGIS desktop under Xvfb. The checks are in inside/, and leave screenshots in the build folder."""

import zipfile

import pytest
from launch import run_in_desktop
from programs import Profile, build_zip

pytestmark = pytest.mark.timeout(400)


def test_from_the_zip_to_a_briefing_map(tmp_path):
    print(run_in_desktop(Profile(tmp_path), "check_first_session.py", build_zip()))


def test_a_later_session_in_spanish(tmp_path):
    profile, package = Profile(tmp_path).enable(), build_zip()
    with zipfile.ZipFile(package) as archive:
        archive.extractall(profile.folder / "python" / "plugins")
    print(run_in_desktop(profile, "check_later_session.py", package, "es"))
