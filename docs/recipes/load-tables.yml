# Save as .github/workflows/load-tables.yml. requirements.txt names the loadtables to install.
# A runner starts empty, and the gate needs the last edition. So this commits output/ to the
# repository, and keeps only the cache in Actions' own, which may be dropped at any time.
# Put `output/** -text` in .gitattributes, so that Git leaves line ends, and so checksums, alone.
# To publish a held edition, start the workflow by hand with "approve" ticked.
name: Load tables
on:
  schedule:
    - cron: "30 2 * * *"
  workflow_dispatch:
    inputs:
      approve:
        description: Publish even if capacities fell
        type: boolean
permissions:
  contents: write
concurrency: load-tables
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: sudo apt-get update && sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
      - run: pip install -r requirements.txt
      - uses: actions/cache@v4
        with:
          path: cache
          key: loadtables-${{ github.run_id }}
          restore-keys: loadtables-
      - run: loadtables build catalogues --cache cache ${{ !inputs.approve && '--fail-on-decrease 1' || '' }}
      - name: Keep held editions for review
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: held
          path: output/*.held
      - name: Publish
        run: |
          git config user.name "Nightly build"
          git config user.email "nightly@example.com"
          git add --force --all output/*
          git diff --cached --quiet || (git commit -m "Rebuild the load tables" && git push)
