"""A page's kernel ends with its page."""

import asyncio
import time
from typing import Any

from jupyter_core.utils import ensure_async

ABANDONED = 120  # seconds without a connection, by when a browser has stopped trying to reconnect
PULSE = 1  # seconds between looks

of_pages: set[str] = set()  # the kernels that the course's pages have started
ending: set[str] = set()
_watches: set[asyncio.Task[None]] = set()  # the event loop holds its tasks only weakly


def look_after(kernels: Any, kernel_id: str) -> None:
    """End the kernel if it dies, or if its page goes without a word."""
    _watches.add(watch := asyncio.create_task(_watch(kernels, kernel_id)))
    watch.add_done_callback(_watches.discard)
    watch.add_done_callback(lambda _: of_pages.discard(kernel_id))


async def end(kernels: Any, kernel_id: str) -> None:
    if kernel_id in kernels and kernel_id not in ending:
        ending.add(kernel_id)
        try:
            await ensure_async(kernels.shutdown_kernel(kernel_id, now=True))
        finally:
            ending.discard(kernel_id)


async def _watch(kernels: Any, kernel_id: str) -> None:
    seen = time.monotonic()
    while kernel_id in kernels:
        kernel = kernels.get_kernel(kernel_id)
        kernel.stop_restarter()  # a new process has none of the page's widgets, yet would look well
        if kernels.kernel_model(kernel_id)["connections"]:
            seen = time.monotonic()
        if time.monotonic() - seen > ABANDONED or not await ensure_async(kernel.is_alive()):
            await end(kernels, kernel_id)
        await asyncio.sleep(PULSE)
