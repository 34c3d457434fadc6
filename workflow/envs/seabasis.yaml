# What the jobs need beside seabasis. They run in the Python that runs Snakemake.
channels: [conda-forge]
dependencies:
  - python>=3.11
  - cftime>=1.6.4
  - jinja2>=3.1
  - matplotlib-base>=3.9
  - netcdf4>=1.7.2
  - numpy>=2.2
  - pandas>=3.0
  - pillow>=10.0
  - pyarrow>=16
  - pydantic>=2.11
  - python-calamine>=0.3
  - python-docx>=1.2
  - pyyaml>=6.0.1
  - rich>=13
  - scipy>=1.14
  - typer>=0.20
  - xarray>=2026.1
  - xlsxwriter>=3.2
  - pip
  - pip:
      - raschii>=2.0
      - utide>=0.4
