# Publishes the static site. Once, under Settings → Pages, set the source to "GitHub Actions".
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  export:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12" # the browser's, so that the site holds bytecode
          cache: pip
      - uses: actions/cache@v4
        with:
          path: ~/.cache/buckling-widgets
          key: runtime-${{ hashFiles('buckling_widgets/hosts/site/runtime.toml') }}
      - run: pip install .
      # For a course of your own, add its folder: buckling-widgets site site my-course
      - run: buckling-widgets site site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site

  publish:
    needs: export
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
