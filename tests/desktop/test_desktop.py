"""The real QGIS desktop under Xvfb. The checks are in inside/, and leave screenshots in the build folder."""

import pytest
from launch import run_in_desktop
from programs import Profile, build_zip


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    return Profile(tmp_path_factory.mktemp("profile"))


@pytest.mark.timeout(400)
def test_from_the_zip_to_a_briefing_map(profile):
    print(run_in_desktop(profile, "check_first_session.py", build_zip()))
