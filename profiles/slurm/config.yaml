# Needs the `slurm` extra. Each rule states its own memory and run time, which double at each retry.
executor: slurm
jobs: 100
retries: 2
latency-wait: 60
# Each stage of the workflow waits for one check at least, and the executor's own default is 40 s.
slurm-init-seconds-before-status-checks: 5
# The cores of one submission, on which its jobs take turns. One fits on any node.
cores: 1
