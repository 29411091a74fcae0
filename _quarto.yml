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
          - glossary.ipynb
      - section: Beyond the paper
        contents:
          - blocks/08_guarded.ipynb
          - blocks/09_stepwise.ipynb
          - blocks/10_rivals.ipynb
          - blocks/11_combination.ipynb
          - blocks/12_all_rows.ipynb
      - section: Kinds of response
        contents:
          - families/00_linear.ipynb
          - families/01_protocol.ipynb
          - families/02_gaussian.ipynb
          - families/03_binomial.ipynb
          - families/05_survival.ipynb
          - families/06_ordinal.ipynb
          - families/04_ordered.ipynb
          - families/07_choice.ipynb
          - families/08_marginal.ipynb
      - section: How localize works
        contents:
          - posterior/00_prior.ipynb
          - posterior/01_moments.ipynb
          - posterior/02_sampler.ipynb
          - posterior/03_background.ipynb
          - posterior/05_problem.ipynb
          - posterior/06_shortlist.ipynb
          - posterior/07_chains.ipynb
          - posterior/08_sets.ipynb
          - posterior/10_choice.ipynb
          - posterior/11_fit.ipynb
          - posterior/04_gram.ipynb
          - posterior/12_tables.ipynb
          - genetics/05_colocalization.ipynb
          - posterior/13_latent.ipynb
          - posterior/14_row_moments.ipynb
          - posterior/15_from_rows.ipynb
      - section: Summary statistics
        contents:
          - genetics/summary/00_panel.ipynb
          - genetics/summary/01_ld_mismatch.ipynb
          - genetics/summary/02_moments.ipynb
          - genetics/summary/03_references.ipynb
          - genetics/summary/04_matching.ipynb
          - genetics/summary/05_joint.ipynb
          - genetics/summary/06_loading.ipynb
      - section: Remedies
        contents:
          - quality/00_misreads.ipynb
          - quality/01_imputation.ipynb
          - quality/02_quick_fit.ipynb
          - quality/03_outliers.ipynb
          - quality/05_whitening.ipynb
          - quality/06_replicates.ipynb
          - quality/07_relatives.ipynb
          - quality/08_skew.ipynb
          - quality/09_unequal_noise.ipynb
          - quality/11_preparation.ipynb
          - 04_meta_analysis.ipynb
      - section: Internals
        contents:
          - section: The calls
            contents:
              - 00_analysis.ipynb
              - 01_analysis_result.ipynb
              - 07_checks.ipynb
              - 02_localization.ipynb
              - 03_localization_result.ipynb
              - genetics/summary/07_localization.ipynb
              - genetics/02_scanning.ipynb
              - batches/04_results.ipynb
              - genetics/04_traits.ipynb
              - 08_loading.ipynb
              - 05_selector.ipynb
              - 09_cli.ipynb
              - 06_datasets.ipynb
          - section: Clusters
            contents:
              - clusters/00_collection.ipynb
              - clusters/01_trees.ipynb
              - clusters/02_linkage.ipynb
          - section: The Lasso
            contents:
              - lasso/01_homotopy.ipynb
              - lasso/00_folds.ipynb
              - lasso/02_wide.ipynb
              - lasso/03_gram.ipynb
              - lasso/04_logistic.ipynb
          - section: Running the blocks
            contents:
              - rejection/00_presets.ipynb
              - rejection/01_evidence.ipynb
              - rejection/02_intervals.ipynb
              - rejection/03_record.ipynb
              - rejection/04_storage.ipynb
              - rejection/06_run.ipynb
          - section: Many regions or traits
            contents:
              - batches/00_store.ipynb
              - genetics/01_regions.ipynb
              - batches/01_tables.ipynb
              - genetics/03_trait_prior.ipynb
              - batches/05_trait_data.ipynb
          - section: Data
            contents:
              - data/01_containers.ipynb
              - data/02_coding.ipynb
              - data/03_tables.ipynb
              - data/04_matching.ipynb
              - data/06_design.ipynb
              - data/05_variables.ipynb
              - data/07_inputs.ipynb
              - data/08_dataset.ipynb
              - data/09_variant_map.ipynb
          - section: Files
            contents:
              - formats/00_cells.ipynb
              - formats/01_sources.ipynb
              - formats/02_header.ipynb
              - formats/03_reader.ipynb
              - genetics/files/01_genotypes.ipynb
              - formats/05_archive.ipynb
              - data/00_genotypes.ipynb
              - genetics/files/00_streams.ipynb
              - genetics/files/02_headings.ipynb
              - genetics/files/03_statistics.ipynb
              - genetics/files/04_gwas.ipynb
              - genetics/files/05_ld.ipynb
              - formats/04_phenotypes.ipynb
          - section: Tables and plots
            contents:
              - views/00_table.ipynb
              - views/01_charts.ipynb
              - views/02_explorer.ipynb
              - views/03_genome.ipynb
              - batches/02_report.ipynb
              - batches/03_outputs.ipynb
          - section: The command
            contents:
              - terminal/00_flags.ipynb
              - terminal/01_inputs.ipynb
          - section: Simulation
            contents:
              - study/00_designs.ipynb
              - study/01_runner.ipynb
              - study/02_faults.ipynb
              - study/03_genomes.ipynb
          - section: Shared loops
            contents:
              - kernels/00_arrays.ipynb
              - kernels/01_updates.ipynb
              - kernels/02_columns.ipynb
          - section: Run time
            contents:
              - runtime/00_messages.ipynb
              - runtime/01_limits.ipynb
              - runtime/02_writing.ipynb
              - runtime/03_workers.ipynb
      - contributing.ipynb
