site_name: xl-rahmen
use_directory_urls: false  # the installer's copy is read from disk
theme:
  name: readthedocs
  highlightjs: false  # it would come from the network
validation:
  omitted_files: warn
  anchors: warn
extra_css: [manual.css]
markdown_extensions:
  - toc:
      slugify: !!python/name:markdown.extensions.toc.slugify_unicode  # anchors as in a repository
exclude_docs: tools/
hooks: [docs/tools/search.py]
nav:
  - Start: index.md
  - Windows: windows.md
  - Tutorial: tutorial.md
  - Six worked jobs: jobs.md
  - Scope: scope.md
  - Workbooks: workbooks.md
  - The status line: status.md
  - Input tables: tables.md
  - Signs and units: signs.md
  - Snow and wind: loads.md
  - Combinations: combinations.md
  - Stability: stability.md
  - Member checks: checks.md
  - Functions: functions.md
  - Commands: commands.md
  - Unfolding: unfolding.md
  - Python: python.md
  - Hosts: hosts.md
  - Upgrading: upgrading.md
  - Method: method.md
  - Validation: validation.md
  - Performance: performance.md
