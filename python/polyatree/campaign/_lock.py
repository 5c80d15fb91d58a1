"""The lock that keeps a second writer out. The system holds it, so it ends with its process."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import filelock

LOCK = "_lock"


@contextmanager
def sole_writer(folder: Path) -> Iterator[None]:
    """The file stays: if it were removed, two writers could each lock one of its name."""
    lock = filelock.FileLock(
        folder / LOCK, blocking=False, fallback_to_soft=False, preserve_lock_file=True
    )
    try:
        lock.acquire()
    except filelock.Timeout:
        raise BlockingIOError(
            f"another run is writing to {folder}; wait for it or stop it"
        ) from None
    except OSError as error:
        raise OSError(error.errno, f"cannot lock: {error.strerror}", str(folder / LOCK)) from None
    try:
        yield
    finally:
        lock.release()
