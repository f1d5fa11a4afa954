# For a tag such as v1.1.0: makes the downloads, attaches them to a release, and publishes the page.
# It has not been tried on GitHub. The repository's Pages must have "GitHub Actions" as their source,
# and the environment github-pages must allow tags.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v5
      - run: git config --global --add safe.directory "$PWD"
      - name: The tag is the version
        run: grep -F "POLYASM_VERSION \"${GITHUB_REF_NAME#v}\"" include/polyasm/polyasm.h
      - run: .ci/release
      - uses: actions/upload-artifact@v6
        with:
          name: dist
          path: build/dist

  publish:
    needs: build
    runs-on: ubuntu-latest
    environment: github-pages
    permissions:
      contents: write
      pages: write
      id-token: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: dist
          path: dist
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
      - run: mkdir site && cp dist/polyasm.html site/index.html
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
      - uses: actions/deploy-pages@v5
