"""A failure as one line and an exit status."""

from __future__ import annotations

import errno

from rollerlab.errors import InputError, RollerlabError
from rollerlab.output.terminal import warn

_BAD_PLACE = (errno.EACCES, errno.EEXIST, errno.EISDIR, errno.ENOTDIR, errno.ENOENT, errno.EROFS, errno.ENAMETOOLONG)


def report_failure(error: Exception, subject: object = "") -> int:
    """Print a failure, and give its exit status. One that we do not expect is a bug, and keeps its traceback."""
    if isinstance(error, RollerlabError):
        message = str(error)
        status = error.exit_status
    elif isinstance(error, MemoryError):
        message = "out of memory; lower mesh.refinement, or close other programs"
        status = RollerlabError.exit_status
    elif isinstance(error, OSError):
        is_bad_place = error.errno in _BAD_PLACE
        mend = "choose another --out" if is_bad_place else "earlier results are untouched"
        message = f"cannot write {error.filename or 'the results'}: {error.strerror or error}; {mend}"
        status = InputError.exit_status if is_bad_place else RollerlabError.exit_status
    else:
        raise error
    if subject and not isinstance(error, InputError):  # an input error names its file itself
        message = f"{subject}: {message}"
    warn([message], "error")
    return status
