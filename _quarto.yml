# nbs/_quarto.yml links to this file, so its paths start from nbs/.
project:
  type: website
  output-dir: _docs

metadata-files: [nbdev.yml]

format:
  html:
    theme: [cosmo, site.scss]
    html-math-method: mathml  # which needs no script from elsewhere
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
      - section: The paper's method
        contents:
          - blocks/00_overview.ipynb
          - blocks/01_splits.ipynb
          - blocks/02_screening.ipynb
          - blocks/03_testing.ipynb
          - blocks/04_adjustment.ipynb
          - blocks/05_inheritance.ipynb
          - blocks/06_aggregation.ipynb
          - blocks/07_rejection.ipynb
          - explanations/00_study.ipynb
          - explanations/01_eye_data.ipynb
      - section: Tutorials
        contents:
          - tutorials/00_first_analysis.ipynb
          - tutorials/01_ldl.ipynb
          - tutorials/02_p_values.ipynb
          - tutorials/03_why_clusters.ipynb
          - tutorials/04_case_control.ipynb
          - tutorials/05_mice.ipynb
          - tutorials/06_spectra.ipynb
          - tutorials/07_own_clusters.ipynb
          - tutorials/08_plan_a_study.ipynb
          - tutorials/09_own_block.ipynb
          - tutorials/10_survival.ipynb
          - tutorials/11_expression.ipynb
      - section: How to
        contents:
          - how-to/00_before_you_publish.ipynb
          - how-to/01_files.ipynb
          - how-to/02_large_data.ipynb
          - how-to/03_from_r.ipynb
          - how-to/04_several_studies.ipynb
          - how-to/05_explore.ipynb
          - how-to/06_scan.ipynb
          - how-to/07_from_susie.ipynb
          - how-to/08_preparing_x.ipynb
      - section: What the studies show
        contents:
          - explanations/02_modes.ipynb
          - explanations/09_guard.ipynb
          - explanations/08_localize.ipynb
          - explanations/07_real_genotypes.ipynb
          - explanations/05_summary.ipynb
          - explanations/11_expression.ipynb
          - explanations/04_binomial.ipynb
          - explanations/10_families.ipynb
          - explanations/06_information.ipynb
          - explanations/03_speed.ipynb
      - section: Reference
        contents:
          - reference.ipynb
      - section: Beyond the paper
        contents:
          - blocks/08_guarded.ipynb
          - blocks/09_stepwise.ipynb
          - blocks/10_rivals.ipynb
          - blocks/12_combination.ipynb
          - blocks/13_all_rows.ipynb
      - section: Kinds of response
        contents:
          - families/00_linear.ipynb
          - families/01_full_fit.ipynb
          - families/02_protocol.ipynb
          - families/03_gaussian.ipynb
          - families/04_robust.ipynb
          - families/05_binomial.ipynb
          - families/06_survival.ipynb
          - families/07_ordinal.ipynb
          - families/08_ordered.ipynb
          - families/09_choice.ipynb
          - families/10_alone.ipynb
      - section: How localize works
        contents:
          - posterior/00_prior.ipynb
          - posterior/01_protocol.ipynb
          - posterior/02_sampler.ipynb
          - posterior/03_background.ipynb
          - posterior/04_problem.ipynb
          - posterior/05_shortlist.ipynb
          - posterior/06_chains.ipynb
          - posterior/07_sets.ipynb
          - posterior/08_choice.ipynb
          - posterior/09_signals.ipynb
          - posterior/10_answer.ipynb
          - posterior/11_gram.ipynb
          - posterior/12_tables.ipynb
          - posterior/13_sharing.ipynb
          - posterior/14_doubt.ipynb
          - rows/00_latent.ipynb
          - rows/01_wide.ipynb
          - rows/02_tall.ipynb
          - rows/03_problem.ipynb
      - section: Summary statistics
        contents:
          - sumstats/00_panel.ipynb
          - sumstats/01_disagreement.ipynb
          - sumstats/02_moments.ipynb
          - sumstats/03_ancestry.ipynb
          - sumstats/04_wrong_ld.ipynb
          - sumstats/05_references.ipynb
          - sumstats/06_accounting.ipynb
          - sumstats/07_joint.ipynb
          - sumstats/08_loading.ipynb
      - section: Remedies
        contents:
          - quality/00_misreads.ipynb
          - quality/01_missing.ipynb
          - quality/02_glimpses.ipynb
          - quality/03_outliers.ipynb
          - quality/05_whitening.ipynb
          - quality/06_replicates.ipynb
          - quality/07_relatives.ipynb
          - quality/08_skew.ipynb
          - quality/09_unequal_noise.ipynb
          - quality/11_preparation.ipynb
          - quality/12_joining.ipynb
      - section: Internals
        contents:
          - section: The calls
            contents:
              - 00_analysis.ipynb
              - 01_result.ipynb
              - 04_meta_analysis.ipynb
              - 07_checks.ipynb
              - 02_localization.ipynb
              - 03_posterior_result.ipynb
              - 05_summary.ipynb
              - 11_scan.ipynb
              - 10_scan_result.ipynb
              - 13_traits.ipynb
              - 14_colocalization.ipynb
              - 12_loading.ipynb
              - 08_selector.ipynb
              - 09_cli.ipynb
              - 06_datasets.ipynb
          - section: Clusters
            contents:
              - clusters/00_collection.ipynb
              - clusters/01_correlation.ipynb
              - clusters/03_position.ipynb
              - clusters/04_linkage.ipynb
          - section: The Lasso
            contents:
              - lasso/00_homotopy.ipynb
              - lasso/01_folds.ipynb
              - lasso/02_stretch.ipynb
              - lasso/03_wide.ipynb
              - lasso/04_gram.ipynb
              - lasso/05_logistic.ipynb
          - section: Running the blocks
            contents:
              - rejection/00_modes.ipynb
              - rejection/01_evidence.ipynb
              - rejection/02_intervals.ipynb
              - rejection/03_record.ipynb
              - rejection/04_storage.ipynb
              - rejection/05_reading.ipynb
              - rejection/06_run.ipynb
          - section: Many regions or traits
            contents:
              - batches/00_folder.ipynb
              - batches/01_ledger.ipynb
              - batches/02_survey.ipynb
              - batches/03_tables.ipynb
              - batches/04_learning.ipynb
              - batches/05_trait_data.ipynb
          - section: Data
            contents:
              - data/00_containers.ipynb
              - data/01_factors.ipynb
              - data/02_tables.ipynb
              - data/03_matching.ipynb
              - data/04_coding.ipynb
              - data/05_twins.ipynb
              - data/06_holes.ipynb
              - data/07_variables.ipynb
              - data/08_design.ipynb
              - data/09_intake.ipynb
              - data/10_dataset.ipynb
              - data/11_cohort.ipynb
              - data/12_atlas.ipynb
          - section: Files
            contents:
              - formats/00_cells.ipynb
              - formats/01_sources.ipynb
              - formats/02_frame.ipynb
              - formats/04_files.ipynb
              - formats/05_plink.ipynb
              - formats/06_archive.ipynb
              - formats/07_genotypes.ipynb
              - formats/08_streams.ipynb
              - formats/09_headings.ipynb
              - formats/10_statistics.ipynb
              - formats/11_gwas.ipynb
              - formats/12_biobank.ipynb
              - formats/13_ld.ipynb
              - formats/14_phenotypes.ipynb
          - section: Genome
            contents:
              - genome/00_places.ipynb
              - genome/01_pairing.ipynb
              - genome/02_loci.ipynb
          - section: Tables and plots
            contents:
              - views/00_table.ipynb
              - views/01_charts.ipynb
              - views/02_dendrogram.ipynb
              - views/03_explorer.ipynb
              - views/04_genome.ipynb
              - views/05_report.ipynb
              - views/06_batch.ipynb
          - section: The command
            contents:
              - terminal/00_flags.ipynb
              - terminal/01_sheets.ipynb
              - terminal/02_inputs.ipynb
          - section: Simulation
            contents:
              - study/00_designs.ipynb
              - study/01_scores.ipynb
              - study/02_runner.ipynb
              - study/03_faults.ipynb
              - study/04_summaries.ipynb
              - study/05_genomes.ipynb
          - section: Shared loops
            contents:
              - kernels/00_arrays.ipynb
              - kernels/01_updates.ipynb
              - kernels/02_columns.ipynb
              - kernels/03_tall.ipynb
              - kernels/04_selection.ipynb
          - section: Run time
            contents:
              - runtime/00_messages.ipynb
              - runtime/01_limits.ipynb
              - runtime/02_writing.ipynb
              - runtime/04_shared_state.ipynb
              - runtime/05_workers.ipynb
              - runtime/06_notes.ipynb
      - contributing.ipynb
