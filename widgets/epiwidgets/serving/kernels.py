"""A kernel for each open page: some kept ready, no more than there are seats, and none left over.

Voilà's own preheating keeps a pool for every notebook, and there are a hundred. These spares have
only imported the course, so any of them can serve any page in its language. On Linux, all kernels
are forked from a process that has.
"""

import asyncio
import time
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from traitlets import default

from epiwidgets import notebooks
from epiwidgets.serving import forking
from epiwidgets.serving.notices import ClassIsFull

IDLE = 4 * 3600  # seconds before an untouched page loses its kernel: longer than any lecture
HANDOVER = 3  # seconds to wait for a seat: a page asks for the next one as it gives up its own
QUIET = 5  # seconds without an arrival before spares are replaced, so that arrivals get the CPU
RETRY = 10  # seconds after a spare fails to start
WARM_UP = "from epiwidgets.serving.warming_up import warm_up; warm_up(); del warm_up"


class Kernels(AsyncMappingKernelManager):
    closing = False

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._language, self._arrived = "en", 0.0
        self._seats: int | None = None
        self._spares: list[str] = []  # ready
        self._reserved: set[str] = set()  # ready, or warming up
        self._starting: set[str] = set()  # for pages
        self._fork_servers: dict[str, forking.ForkServer] = {}  # by language
        self._forking_from: dict[
            str, forking.ForkServer
        ] = {}  # by the id of a kernel that is starting

    @default("cull_idle_timeout")
    def _idle(self) -> int:
        return IDLE

    @default("cull_connected")
    def _even_if_open(self) -> bool:
        return True

    async def keep_ready(self, language: str, seats: int | None) -> None:
        """Keep a spare for every free seat, or one if there is no class."""
        self._language, self._seats = language, seats
        for code in notebooks.languages() if seats else [language]:
            self._fork_server_for("python3", notebooks.folders(code)[0])
        await asyncio.gather(*(fork_server.warming for fork_server in self._fork_servers.values()))
        while not self.closing:
            wanted = 1 if seats is None else seats - len(self._sessions())
            if len(self._spares) < wanted and time.monotonic() - self._arrived > QUIET:
                try:
                    await self._add_spare()
                except Exception as error:  # pages still open meanwhile, only more slowly
                    self.log.warning("A spare kernel did not start: %r", error)
                    await asyncio.sleep(RETRY)
            else:
                await asyncio.sleep(0.5)

    async def start_kernel(self, **kwargs: Any) -> str:  # type: ignore[override]
        await self._find_seat()
        self._arrived, folder = time.monotonic(), Path(kwargs.get("path") or "").as_posix()
        if (
            self._spares
            and kwargs.get("kernel_name") == "python3"
            and folder in notebooks.folders(self._language)
        ):
            self._reserved.remove(spare := self._spares.pop(0))
            self._kernels[spare].last_activity = datetime.now(UTC)
            return spare
        self._starting.add(kernel_id := self.new_kernel_id())
        try:
            if self._spares and self._seats:  # it was for the seat that is now taken
                await self.shutdown_kernel(self._spares[-1], now=True)
            return await self._launch(kernel_id, **kwargs)
        finally:
            self._starting.remove(kernel_id)

    async def shutdown_kernel(self, kernel_id: str, *args: Any, **kwargs: Any) -> None:  # type: ignore[override]
        self._withdraw(kernel_id)
        await super().shutdown_kernel(kernel_id, *args, **kwargs)

    async def shutdown_all(self, now: bool = False) -> None:  # type: ignore[override]
        await super().shutdown_all(now)
        for fork_server in self._fork_servers.values():
            fork_server.stop()

    def pre_start_kernel(self, kernel_name: str | None, kwargs: Any) -> Any:
        manager, name, kernel_id = super().pre_start_kernel(kernel_name, kwargs)
        if fork_server := self._forking_from.pop(kernel_id, None):
            manager.provisioner = forking.Forked(
                kernel_id=kernel_id, kernel_spec=manager.kernel_spec, parent=manager
            )
            manager.provisioner.fork_server = fork_server
        return manager, name, kernel_id

    def remove_kernel(self, kernel_id: str) -> Any:
        """Every kernel ends here, whether it was shut down or died."""
        self._withdraw(kernel_id)
        self._reserved.discard(kernel_id)
        return super().remove_kernel(kernel_id)

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        if kernel_id not in self._reserved:
            await super().cull_kernel_if_idle(kernel_id)

    def _withdraw(self, kernel_id: str) -> None:
        self._spares = [spare for spare in self._spares if spare != kernel_id]

    def _sessions(self) -> set[str]:
        return {*self.list_kernel_ids(), *self._starting} - self._reserved

    async def _find_seat(self) -> None:
        deadline = time.monotonic() + HANDOVER
        while self._seats and len(self._sessions()) >= self._seats:
            if time.monotonic() > deadline:
                raise ClassIsFull
            await asyncio.sleep(0.05)

    def _fork_server_for(
        self, kernel_name: str | None, path: str | None
    ) -> forking.ForkServer | None:
        """The fork server for a folder, which is set warming if this is its first use."""
        if kernel_name != "python3" or not forking.is_possible():
            return None
        folder = Path(path or "").as_posix()
        for code in notebooks.languages():
            if folder in notebooks.folders(code) and Path(self.root_dir, folder).is_dir():
                if code not in self._fork_servers:
                    self._fork_servers[code] = forking.ForkServer(Path(self.root_dir, folder))
                return self._fork_servers[code]
        return None

    async def _launch(self, kernel_id: str, **kwargs: Any) -> str:
        fork_server = self._fork_server_for(kwargs.get("kernel_name"), kwargs.get("path"))
        if fork_server and fork_server.is_ready:
            self._forking_from[kernel_id] = fork_server
        # IPython's history is one database, which a class would queue for.
        arguments = ["--HistoryManager.enabled=False"]
        return str(
            await super().start_kernel(kernel_id=kernel_id, extra_arguments=arguments, **kwargs)
        )

    async def _add_spare(self) -> None:
        self._reserved.add(kernel_id := self.new_kernel_id())
        try:
            folder = notebooks.folders(self._language)[0]
            fork_server = self._fork_servers.get(self._language)
            code = "" if fork_server and fork_server.is_ready else WARM_UP
            await self._launch(kernel_id, kernel_name="python3", path=folder)
            await self._warm_up(kernel_id, code)
        except Exception:
            if kernel_id in self:
                await self.shutdown_kernel(kernel_id, now=True)
            self._reserved.discard(kernel_id)
            raise
        self._spares.append(kernel_id)
        self.log.info("Kernels ready: %d", len(self._spares))

    async def _warm_up(self, kernel_id: str, code: str) -> None:
        client: Any = self.get_kernel(kernel_id).client()
        client.start_channels()
        try:
            await client.wait_for_ready(timeout=120)
            await client.execute(code, silent=True, reply=True, timeout=120)
        finally:
            client.stop_channels()
