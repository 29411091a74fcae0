# nbs/_quarto.yml links to this file, so its paths start from nbs/.
project:
  type: website
  output-dir: _docs

metadata-files: [nbdev.yml]

format:
  html:
    theme: cosmo
    toc: true
    code-overflow: wrap

website:
  page-navigation: true
  navbar:
    background: primary
    search: true
  sidebar:
    style: floating
    collapse-level: 1
    contents:
      - index.ipynb
      - section: Tutorials
        contents:
          - tutorials/00_first_analysis.ipynb
          - tutorials/01_why_clusters.ipynb
          - tutorials/02_own_clusters.ipynb
          - tutorials/03_own_block.ipynb
          - tutorials/04_plan_a_study.ipynb
          - tutorials/05_case_control.ipynb
          - tutorials/06_spectra.ipynb
      - section: How to
        contents:
          - how-to/00_explore.ipynb
          - how-to/01_files.ipynb
          - how-to/02_large_data.ipynb
          - how-to/03_from_r.ipynb
      - section: The method
        contents:
          - blocks/00_splits.ipynb
          - blocks/01_screening.ipynb
          - blocks/02_estimators.ipynb
          - blocks/03_linear.ipynb
          - blocks/04_testing.ipynb
          - blocks/08_adjustment.ipynb
          - blocks/09_inheritance.ipynb
          - blocks/10_aggregation.ipynb
          - blocks/11_rejection.ipynb
      - section: Extensions
        contents:
          - blocks/07_guarded.ipynb
          - blocks/05_stepwise.ipynb
          - blocks/13_refit.ipynb
          - blocks/06_logistic.ipynb
          - blocks/12_intervals.ipynb
      - section: Explanations
        contents:
          - explanations/00_study.ipynb
          - explanations/01_eye_data.ipynb
          - explanations/02_modes.ipynb
          - explanations/03_speed.ipynb
          - explanations/04_binomial.ipynb
      - section: Reference
        contents:
          - 05_analysis.ipynb
          - 04_result.ipynb
          - clusters/00_collection.ipynb
          - clusters/01_correlation.ipynb
          - clusters/02_canonical.ipynb
          - clusters/03_position.ipynb
          - data/08_files.ipynb
          - data/05_dataset.ipynb
          - data/00_limits.ipynb
          - 03_storage.ipynb
          - 06_datasets.ipynb
          - 07_checks.ipynb
          - 08_selector.ipynb
          - 09_cli.ipynb
          - study/00_designs.ipynb
          - study/01_scores.ipynb
          - study/02_runner.ipynb
      - section: Internals
        contents:
          - 00_evidence.ipynb
          - 01_neighbours.ipynb
          - 02_record.ipynb
          - data/01_labels.ipynb
          - data/02_tables.ipynb
          - data/03_coding.ipynb
          - data/04_twins.ipynb
          - data/06_sources.ipynb
          - data/07_layout.ipynb
          - views/00_table.ipynb
          - views/01_charts.ipynb
          - views/02_dendrogram.ipynb
          - views/03_explorer.ipynb
          - runtime/00_progress.ipynb
          - runtime/01_workers.ipynb
          - kernels/00_compiler.ipynb
          - kernels/01_columns.ipynb
          - kernels/02_homotopy.ipynb
          - kernels/03_lasso.ipynb
          - kernels/04_logistic.ipynb
          - kernels/05_near_merges.ipynb
          - kernels/06_linkage.ipynb
          - kernels/07_subspaces.ipynb
          - kernels/08_rivals.ipynb
          - kernels/09_firth.ipynb
      - contributing.ipynb
