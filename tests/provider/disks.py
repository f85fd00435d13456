"""Disks that fail."""

import contextlib
import os
import resource


@contextlib.contextmanager
def files_limited_to(size):
    """Writing past so many bytes of any file fails, as on a full disk. Python ignores the signal for it."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@contextlib.contextmanager
def as_ordinary_user():
    """Permissions mean nothing to root, so root acts as nobody meanwhile."""
    before = os.getresuid()
    if before[1] == 0:
        os.setresuid(65534, 65534, 0)
    try:
        yield
    finally:
        os.setresuid(*before)
