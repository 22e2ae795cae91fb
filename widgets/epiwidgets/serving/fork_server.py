"""A process that warms up once, and then forks a ready kernel for each line of its input.

Each line is JSON: the kernel's arguments, folder and environment. The answer is its process id.
"""

import json
import os
import signal
import sys
from typing import Any

import ipywidgets
from ipykernel.kernelapp import IPKernelApp

from epiwidgets.serving.warming_up import warm_up


def main() -> None:
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)  # so that nothing printed is taken for an answer
    warm_up()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so that ended kernels leave nothing behind
    print("ready", file=answers)
    for line in sys.stdin:
        if not (child := os.fork()):
            answers.close()
            _become_a_kernel(**json.loads(line))
            return
        print(child, file=answers)


def _become_a_kernel(arguments: list[str], folder: str, environment: dict[str, Any]) -> None:
    os.setsid()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.chdir(folder)
    os.environ.update(environment)
    kernel = IPKernelApp.instance(parent_handle=os.getppid())  # it ends if the fork server does
    kernel.initialize(arguments)
    ipywidgets.register_comm_target()  # which importing it does, inside a kernel
    kernel.start()


if __name__ == "__main__":
    main()
