# nbs/_quarto.yml links to this file, so its paths start from nbs/. tools/site.py expands the patterns.
project:
  type: website
  output-dir: _docs
  resources: [fonts]

metadata-files: [nbdev.yml]

format:
  html:
    theme: [cosmo, site.scss]
    css: site.css
    html-math-method: mathml  # which needs no script from elsewhere
    toc: true
    code-overflow: wrap

website:
  page-navigation: true
  navbar:
    background: primary
    search: true
    pinned: true
  sidebar:
    style: floating
    collapse-level: 1
    contents:
      - index.ipynb
      - explanations/02_modes.ipynb
      - section: Tutorials
        contents:
          - tutorials/00_first_analysis.ipynb
          - tutorials/03_why_clusters.ipynb
          - tutorials/02_p_values.ipynb
          - tutorials/10_survival.ipynb
          - tutorials/04_case_control.ipynb
          - tutorials/06_spectra.ipynb
          - tutorials/07_own_clusters.ipynb
          - tutorials/08_plan_a_study.ipynb
          - tutorials/09_own_block.ipynb
      - section: How to
        contents:
          - how-to/00_before_you_publish.ipynb
          - how-to/09_defaults.ipynb
          - how-to/01_files.ipynb
          - how-to/08_preparing_x.ipynb
          - how-to/05_explore.ipynb
          - how-to/10_selector.ipynb
          - how-to/04_several_studies.ipynb
          - how-to/02_large_data.ipynb
          - how-to/03_from_r.ipynb
      - section: For geneticists
        contents:
          - tutorials/01_ldl.ipynb
          - tutorials/11_expression.ipynb
          - tutorials/05_mice.ipynb
          - how-to/06_scan.ipynb
          - how-to/07_from_susie.ipynb
          - explanations/07_real_genotypes.ipynb
          - explanations/05_summary.ipynb
          - explanations/11_expression.ipynb
          - explanations/06_information.ipynb
      - section: What the studies show
        contents:
          - explanations/09_guard.ipynb
          - explanations/08_localize.ipynb
          - explanations/04_binomial.ipynb
          - explanations/10_families.ipynb
          - explanations/03_speed.ipynb
      - section: Reference
        contents:
          - reference.ipynb
          - glossary.ipynb
      - section: The paper's method
        contents:
          - blocks/0[0-7]*.ipynb
          - explanations/00_study.ipynb
          - explanations/01_eye_data.ipynb
      - section: P-values beyond the paper
        contents:
          - blocks/0[89]*.ipynb
          - blocks/1*.ipynb
          - partitioning/*.ipynb
      - section: Internals (source code)
        contents:
          - {section: The calls and their results, contents: ["[0-9]*.ipynb"]}
          - {section: Running the blocks, contents: [rejection/*.ipynb]}
          - {section: The posterior, contents: [posterior/*.ipynb]}
          - {section: Kinds of response, contents: [families/*.ipynb]}
          - {section: Checks and remedies, contents: [quality/*.ipynb]}
          - {section: Clusters, contents: [clusters/*.ipynb]}
          - {section: The Lasso, contents: [lasso/*.ipynb]}
          - {section: Data, contents: [data/*.ipynb]}
          - {section: Files, contents: [formats/*.ipynb]}
          - {section: Tables and plots, contents: [views/*.ipynb]}
          - {section: Many responses, contents: [batches/*.ipynb]}
          - {section: Genetics, contents: [genetics/*.ipynb, genetics/*/*.ipynb]}
          - {section: The command, contents: [terminal/*.ipynb]}
          - {section: Simulation, contents: [study/*.ipynb]}
          - {section: Shared loops and run time, contents: [kernels/*.ipynb, runtime/*.ipynb]}
      - contributing.ipynb
