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
          - tutorials/02_three_answers.ipynb
          - tutorials/03_case_control.ipynb
          - tutorials/04_mice.ipynb
          - tutorials/05_spectra.ipynb
          - tutorials/06_own_clusters.ipynb
          - tutorials/07_plan_a_study.ipynb
          - tutorials/08_own_block.ipynb
      - section: How to
        contents:
          - how-to/00_before_you_publish.ipynb
          - how-to/01_files.ipynb
          - how-to/02_large_data.ipynb
          - how-to/03_from_r.ipynb
          - how-to/04_several_studies.ipynb
          - how-to/05_explore.ipynb
      - section: Reference
        contents:
          - reference.ipynb
          - 00_analysis.ipynb
          - 01_result.ipynb
          - 02_localizing.ipynb
          - 03_localization.ipynb
          - 04_studies.ipynb
          - 06_datasets.ipynb
          - 07_checks.ipynb
          - 08_selector.ipynb
          - 09_cli.ipynb
          - clusters/00_collection.ipynb
          - clusters/01_correlation.ipynb
          - clusters/02_canonical.ipynb
          - clusters/03_position.ipynb
          - engine/08_storage.ipynb
          - runtime/01_limits.ipynb
          - study/00_designs.ipynb
          - study/01_scores.ipynb
          - study/02_runner.ipynb
          - study/03_faults.ipynb
      - section: Explanations
        contents:
          - explanations/00_study.ipynb
          - explanations/01_eye_data.ipynb
          - explanations/02_modes.ipynb
          - explanations/03_speed.ipynb
          - explanations/04_binomial.ipynb
      - section: The method
        contents:
          - blocks/00_overview.ipynb
          - blocks/01_splits.ipynb
          - blocks/02_screening.ipynb
          - blocks/03_testing.ipynb
          - blocks/04_adjustment.ipynb
          - blocks/05_inheritance.ipynb
          - blocks/06_aggregation.ipynb
          - blocks/07_rejection.ipynb
      - section: Beyond the paper
        contents:
          - blocks/08_guarded.ipynb
          - blocks/09_stepwise.ipynb
          - blocks/10_logistic.ipynb
          - blocks/11_refit.ipynb
          - blocks/12_combination.ipynb
          - engine/04_intervals.ipynb
      - section: Remedies
        contents:
          - data/05_missing.ipynb
          - data/06_outliers.ipynb
          - data/07_related.ipynb
          - data/08_ranks.ipynb
          - models/04_robust.ipynb
          - data/13_symptoms.ipynb
      - section: How localize works
        contents:
          - posterior/00_prior.ipynb
          - kernels/14_marginal.ipynb
          - kernels/15_sampler.ipynb
          - posterior/01_noise.ipynb
          - posterior/02_shortlist.ipynb
          - posterior/03_chains.ipynb
          - posterior/04_sets.ipynb
          - posterior/05_answer.ipynb
      - section: Internals
        contents:
          - engine/00_estimators.ipynb
          - engine/01_modes.ipynb
          - engine/02_evidence.ipynb
          - engine/03_neighbours.ipynb
          - engine/05_atlas.ipynb
          - engine/06_record.ipynb
          - engine/07_reading.ipynb
          - engine/09_run.ipynb
          - engine/10_sheets.ipynb
          - models/00_linear.ipynb
          - models/01_protocol.ipynb
          - models/02_gaussian.ipynb
          - models/03_logistic.ipynb
          - models/05_families.ipynb
          - data/00_labels.ipynb
          - data/01_tables.ipynb
          - data/02_matching.ipynb
          - data/03_coding.ipynb
          - data/04_twins.ipynb
          - data/09_places.ipynb
          - data/10_misreads.ipynb
          - data/11_handling.ipynb
          - data/12_dataset.ipynb
          - data/14_preparation.ipynb
          - data/15_cohort.ipynb
          - data/15_studies.ipynb
          - data/16_files.ipynb
          - formats/00_cells.ipynb
          - formats/01_sources.ipynb
          - formats/02_frame.ipynb
          - formats/03_values.ipynb
          - formats/04_files.ipynb
          - formats/05_plink.ipynb
          - formats/06_archive.ipynb
          - views/00_table.ipynb
          - views/01_charts.ipynb
          - views/02_dendrogram.ipynb
          - views/03_explorer.ipynb
          - views/04_genome.ipynb
          - runtime/00_messages.ipynb
          - runtime/02_writing.ipynb
          - runtime/03_progress.ipynb
          - runtime/04_shared_state.ipynb
          - runtime/05_workers.ipynb
          - kernels/00_arrays.ipynb
          - kernels/01_compiler.ipynb
          - kernels/02_columns.ipynb
          - kernels/03_homotopy.ipynb
          - kernels/04_folds.ipynb
          - kernels/05_stretch.ipynb
          - kernels/06_lasso.ipynb
          - kernels/07_gram.ipynb
          - kernels/08_logistic.ipynb
          - kernels/09_near_merges.ipynb
          - kernels/10_linkage.ipynb
          - kernels/11_subspaces.ipynb
          - kernels/12_rivals.ipynb
          - kernels/13_firth.ipynb
      - contributing.ipynb
