# conda env create --file environment.yml && conda activate seabasis
name: seabasis
channels: [conda-forge, bioconda]
dependencies:
  - python>=3.11
  - cftime>=1.6.4,<1.7
  - gsw>=3.6.23,<3.7
  - jinja2>=3.1,<3.2
  - matplotlib-base>=3.9,<3.12
  - netcdf4>=1.7.2,<1.8
  - numpy>=2.2,<2.5
  - pandas>=3.0,<3.2
  - pillow>=10.0,<13.1
  - pyarrow>=16,<26.1
  - pydantic>=2.11,<2.15
  - python-calamine>=0.3,<0.12
  - python-docx>=1.2,<1.3
  - pyyaml>=6.0.1,<6.1
  - rich>=13,<15.1
  - scipy>=1.14,<1.18
  - snakemake-minimal>=9.27.2,<9.28
  - typer>=0.20,<0.30
  - xarray>=2026.1,<2026.10
  - xlsxwriter>=3.2,<3.4
  - pip
  - pip:
      - raschii>=2.0,<2.1
      - utide>=0.4,<0.5
      - --editable .
