"""JupyterHub for a class. Add your own authenticator and spawner.

Start it with `jupyterhub -f jupyterhub_config.py`.
"""

from buckling_widgets.classroom.library import shipped_notebooks

c = get_config()  # noqa: F821

# Or a folder made by `buckling-widgets notebooks`. Students can run code, so make it read-only for them.
c.Spawner.notebook_dir = str(shipped_notebooks())
c.Spawner.default_url = "/voila/render/index.ipynb"
c.Spawner.environment = {"BUCKLING_WIDGETS_LANG": "en", "OPENBLAS_NUM_THREADS": "1"}
c.Spawner.args = [
    "--VoilaConfiguration.template=buckling-widgets",  # loads nothing from the internet
    # A closing tab stops its own kernel. These free what is left when it could not, and then the idle server.
    "--MappingKernelManager.cull_idle_timeout=120",
    "--MappingKernelManager.cull_interval=30",
    "--ServerApp.shutdown_no_activity_timeout=1200",
]
# Only spawners that use containers or systemd enforce these.
c.Spawner.mem_guarantee = "400M"
c.Spawner.mem_limit = "1G"

# A whole room logs in at the same moment.
c.JupyterHub.concurrent_spawn_limit = 300
c.Spawner.http_timeout = c.Spawner.start_timeout = 180
# Loopback, for a proxy with https in front of it.
c.JupyterHub.bind_url = "http://127.0.0.1:8000/"
