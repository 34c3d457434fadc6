# Snakemake's default scheduler is slow with thousands of ready jobs.
scheduler: greedy
scheduler-subsample: 50
rerun-incomplete: true
keep-going: true
# The workflow locks the results folder itself, in a way that ends with a killed run.
nolock: true
# So that a stored record that was only copied or touched counts as unchanged.
max-checksum-file-size: 32MB
# On a cluster: how many parts of a group make a submission of at most 110 minutes.
group-components:
  - synthetic=100
  - sources=20
  - cells=55
  - summaries=10
  - figures=100
  - slabs=5
  - tiles_alone=36
  - tiles_pooled=36
