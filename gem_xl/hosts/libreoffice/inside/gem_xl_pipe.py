"""Keeps a worker alive in the user's Python and passes calls to it."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import threading
import time
from typing import Any

#: LibreOffice sets these for its own Python, and they would mislead ours.
_FOREIGN = ("PYTHONPATH", "PYTHONHOME", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
#: After a failed start, the cells that follow are told at once for this many seconds.
_PAUSE = 30
_CURE = 'Run "gem-xl doctor --libreoffice" in a terminal.'


class WorkerError(Exception):
    """The worker gave no reply."""


class Worker:
    """A worker process, started at the first call and again whenever it has died."""

    def __init__(self, command: list[str]) -> None:
        self.command = command
        self.process: Any = None
        self._lock = threading.Lock()
        self._next_try = 0.0

    def ask(self, name: str, arguments: list[Any]) -> dict[str, Any]:
        """The worker's reply. A call that meets a dead worker is sent once more, to a new one."""
        request = json.dumps([name, arguments]).encode("ascii") + b"\n"
        with self._lock:
            for _ in range(2):
                if self.process is None:
                    self._start()
                try:
                    self.process.stdin.write(request)
                    self.process.stdin.flush()
                    return json.loads(self.process.stdout.readline())
                except (OSError, ValueError):
                    self.stop()
        raise WorkerError(f"Python stopped during this call. {_CURE}")

    def stop(self) -> None:
        """End the process, if there is one."""
        process = self.process
        self.process = None
        if process is not None:
            process.kill()
            with contextlib.suppress(OSError):
                process.communicate()

    def _start(self) -> None:
        if time.monotonic() >= self._next_try:
            with contextlib.suppress(OSError):
                self.process = subprocess.Popen(
                    self.command,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env={k: v for k, v in os.environ.items() if k not in _FOREIGN},
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
                # Whatever Python's own start-up printed comes before the greeting.
                if any(b'"ready"' in line for line in self.process.stdout):
                    return
            self.stop()
            self._next_try = time.monotonic() + _PAUSE
        raise WorkerError(f"Python did not start from {self.command[0]}. {_CURE}")
