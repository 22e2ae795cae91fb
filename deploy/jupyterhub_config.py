"""JupyterHub settings that give each student the course. See docs/classroom.md.

Students sign in with their accounts on this machine, which is JupyterHub's default.
"""

import os
import shlex
import sys
from pathlib import Path

c = get_config()  # noqa: F821 (JupyterHub provides it)

programs = shlex.quote(str(Path(sys.executable).parent))

# The hub would leave its secrets wherever it was started, which is often a clone.
state = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state") / "malaria-lab-hub"
state.mkdir(mode=0o700, parents=True, exist_ok=True)
c.JupyterHub.cookie_secret_file = str(state / "jupyterhub_cookie_secret")
c.JupyterHub.db_url = f"sqlite:///{state / 'jupyterhub.sqlite'}"
c.ConfigurableHTTPProxy.pid_file = str(state / "jupyterhub-proxy.pid")

# Put a proxy with HTTPS in front of this address.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
c.Authenticator.allowed_groups = {"malaria-lab"}

# Every start adds the notebooks that are missing, and leaves the student's own versions alone.
c.Spawner.cmd = [
    "sh",
    "-c",
    f'{programs}/malaria-lab copy "$HOME/malaria-lab" && cd "$HOME/malaria-lab"'
    f' && exec {programs}/jupyterhub-singleuser "$@"',
    "sh",
]
c.Spawner.default_url = "/voila/render/lessons/00_start.ipynb"
c.Spawner.environment = {"OPENBLAS_NUM_THREADS": "1"}  # the matrices are tiny, and kernels many
c.Spawner.args = [
    "--MappingKernelManager.cull_idle_timeout=14400",  # four hours outlasts a lecture
    "--MappingKernelManager.cull_connected=True",
]
c.Spawner.http_timeout = 120
