usage:
  mandatory-flags:
    desc: Install seabasis first, with `pip install .`, where Snakemake is installed.
  software-stack-deployment:
    conda: false
  report: true
