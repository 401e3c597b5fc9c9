# When a version is tagged, builds a binary for each system and the site, attaches them to a draft release, and
# publishes the site on GitHub Pages. For that, Pages must have GitHub Actions as its source, and the environment
# github-pages must admit the tags v*.
# Untested: this workflow has never run.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          # Linked statically, so it needs no glibc at all.
          - { os: ubuntu-latest, target: x86_64-unknown-linux-musl }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, suffix: .exe }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-latest, target: x86_64-apple-darwin, cross: true }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      NAME: hydrolab-${{ github.ref_name }}-${{ matrix.target }}
      BINARY: target/${{ matrix.target }}/dist/hydrolab${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal --target ${{ matrix.target }}
      - if: runner.os == 'Linux'
        run: sudo apt-get update -qq && sudo apt-get install -y -qq musl-tools
      - run: cargo +stable build --profile dist --locked --target ${{ matrix.target }}
      - if: ${{ !matrix.cross }}
        run: '"$BINARY" report samples/hydraulics/1.6.xlsx -o out'
      - name: Pack the binary with its licences and its manual
        run: |
          mkdir "$NAME"
          cp -R "$BINARY" LICENSE fonts/LICENSE-*.txt README.md README.ru.md docs "$NAME"
          # On Windows a double click on the program itself opens the page.
          if [ "$RUNNER_OS" != Windows ]; then
            if [ "$RUNNER_OS" = macOS ]; then launcher=$NAME/open-page.command; else launcher=$NAME/open-page.sh; fi
            printf '%s\n' '#!/bin/sh' 'exec "$(dirname "$0")/hydrolab" serve --open' >"$launcher"
            chmod +x "$launcher"
          fi
          if [ "$RUNNER_OS" = Windows ]; then 7z a "$NAME.zip" "$NAME"; else tar -czf "$NAME.tar.gz" "$NAME"; fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ env.NAME }}
          path: ${{ env.NAME }}.*

  site:
    runs-on: ubuntu-latest
    env:
      NAME: hydrolab-${{ github.ref_name }}-site
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal && rustup default stable
      - run: scripts/build_site.sh out/site
      - run: cd out/site && zip -qr "../../$NAME.zip" .
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ env.NAME }}
          path: ${{ env.NAME }}.zip
      - uses: actions/upload-pages-artifact@v3
        with:
          path: out/site

  pages:
    needs: [build, site]
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    outputs:
      address: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4

  publish:
    needs: [build, site, pages]
    # The archives are released even where Pages is not set up.
    if: ${{ !cancelled() && needs.build.result == 'success' && needs.site.result == 'success' }}
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: hydrolab-*
          merge-multiple: true
      - run: >-
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes
          --notes "${ADDRESS:+With nothing to install: $ADDRESS}" hydrolab-*
        env:
          ADDRESS: ${{ needs.pages.outputs.address }}
          GH_TOKEN: ${{ github.token }}
