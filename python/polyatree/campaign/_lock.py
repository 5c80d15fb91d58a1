"""The lock that keeps a second writer out."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import filelock

LOCK = "_lock"
MARKER = "_writer"

_NO_LOCKS = (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP)


@contextmanager
def sole_writer(folder: Path) -> Iterator[None]:
    """The system's lock, which ends with its process. Its file stays: if it were removed, two
    writers could each lock one of its name. Where there are no locks, a marker file stands in.
    """
    system = filelock.FileLock(folder / LOCK, fallback_to_soft=False, preserve_lock_file=True)
    marker = filelock.SoftFileLock(folder / MARKER)
    busy = f"another run is writing to {folder}"
    try:
        try:
            _acquire(system, f"{busy}; wait for it or stop it")
        except OSError as error:
            if error.errno not in _NO_LOCKS:
                raise
        if not system.is_locked or (folder / MARKER).exists():
            _acquire(marker, f"{busy}, or one was killed; once none is, remove {folder / MARKER}")
        yield
    finally:
        marker.release()
        system.release()


def _acquire(lock: filelock.BaseFileLock, refusal: str) -> None:
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        raise BlockingIOError(refusal) from None
    except OSError as error:
        raise OSError(error.errno, f"cannot lock: {error.strerror}", lock.lock_file) from None
