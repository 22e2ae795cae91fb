# NOT RUN: no cluster has been started from these values for the Zero to JupyterHub chart.
# docs/classroom.md derives the sizes. Add your image, and your institution's authenticator.
singleuser:
  image:
    name: YOUR-IMAGE # Jupyter's base-notebook, with malaria-lab and the hub's version of jupyterhub
    tag: YOUR-TAG
  # A new home on the shared volume belongs to root. So the image's own script starts as root, gives
  # the home to the student (CHOWN_HOME), and runs the command as the student.
  uid: 0
  fsGid: 0
  extraEnv:
    CHOWN_HOME: "yes"
    OPENBLAS_NUM_THREADS: "1" # the matrices are tiny, and kernels many
  cmd: # the copy adds what is missing, and overwrites nothing. A postStart hook would make it as root
    - start.sh
    - sh
    - -c
    - malaria-lab copy "$HOME/malaria-lab" && exec jupyterhub-singleuser "$@"
    - sh
  defaultUrl: /voila/render/malaria-lab/lessons/00_start.ipynb
  extraFiles:
    course:
      mountPath: /usr/local/etc/jupyter/jupyter_server_config.json
      data:
        MappingKernelManager:
          cull_idle_timeout: 14400
          cull_connected: true
  memory:
    guarantee: 600M
    limit: 1500M
  cpu:
    guarantee: 0.1
    limit: 2
  storage: # a folder each on one shared volume: a node cannot attach a disk for each of 70 students
    type: static
    static:
      pvcName: malaria-lab-homes # your ReadWriteMany claim
      subPath: "home/{username}" # the chart's guide to EFS says that a bare "{username}" breaks

cull:
  timeout: 14400 # four hours outlasts a lecture

hub:
  activeServerLimit: 330
  concurrentSpawnLimit: 64
  resources:
    requests:
      cpu: 500m
      memory: 1Gi

scheduling:
  podPriority:
    enabled: true
  userPlaceholder: # room kept ready for arrivals
    replicas: 30
