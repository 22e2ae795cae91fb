"""Kernels that are forked from a warm process, and so share its work and most of its memory."""

import asyncio
import contextlib
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.provisioning.local_provisioner import LocalProvisioner


def is_possible() -> bool:
    """Windows cannot fork, and macOS's own libraries do not survive it."""
    return sys.platform == "linux" and os.environ.get("MALARIA_LAB_FORK") != "0"


class ForkServer:
    """The web server's end of fork_server.py. Its `folder` selects its language."""

    def __init__(self, folder: Path) -> None:
        self._turn = asyncio.Lock()
        self._process = subprocess.Popen(  # it ends when its input closes, if the server is killed
            [sys.executable, "-P", "-m", "epiwidgets.serving.fork_server"],
            cwd=folder,
            # A kernel sets this as it starts, which is too late if matplotlib is imported already.
            env={"MPLBACKEND": "module://matplotlib_inline.backend_inline"} | dict(os.environ),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
        self.warming = asyncio.create_task(asyncio.to_thread(self._answer))

    @property
    def is_ready(self) -> bool:
        """If it is not, kernels are started in the ordinary way."""
        return (
            self.warming.done()
            and self.warming.result() == "ready"
            and self._process.poll() is None
        )

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()

    async def fork(self, **request: Any) -> int:
        def ask() -> int:
            print(json.dumps(request), file=self._process.stdin, flush=True)
            return int(self._answer())

        async with self._turn:
            return await asyncio.to_thread(ask)

    def _answer(self) -> str:
        return self._process.stdout.readline().strip() if self._process.stdout else ""


class Forked(LocalProvisioner):
    fork_server: ForkServer

    async def launch_kernel(self, cmd: list[str], **kwargs: Any) -> Any:
        if not self.fork_server.is_ready:  # it has died, and this is a restart
            return await super().launch_kernel(cmd, **kwargs)
        arguments = cmd[cmd.index("ipykernel_launcher") + 1 :]
        pid = await self.fork_server.fork(
            arguments=arguments, folder=str(kwargs["cwd"]), environment=kwargs["env"]
        )
        self.pid = self.pgid = pid
        self.process = _Grandchild(pid)  # type: ignore[assignment]
        return self.connection_info


class _Grandchild:
    """As much of a `Popen` as a provisioner uses."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int) -> None:
        self.pid, self._process = pid, psutil.Process(pid)

    def poll(self) -> int | None:
        with contextlib.suppress(psutil.Error):
            if self._process.is_running() and self._process.status() != psutil.STATUS_ZOMBIE:
                return None
        return 0

    def wait(self) -> int:
        return 0

    def send_signal(self, number: int) -> None:
        with contextlib.suppress(psutil.NoSuchProcess):
            self._process.send_signal(number)
