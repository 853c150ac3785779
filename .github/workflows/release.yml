# On a tag such as v1.2.3: an archive and an image for each architecture, as a release with checksums,
# and one image for both in this repository's registry. A tag such as v1.2.3-rc.1 makes a pre-release.
name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+*"]

permissions: {}

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 90
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false

      - name: Compare the tag with the version
        run: |
          if ! grep --quiet --fixed-strings --line-regexp "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml; then
            echo "::error::Cargo.toml does not have the version ${GITHUB_REF_NAME#v}"
            exit 1
          fi

      # On Debian 12, as the archive's binary needs a glibc no older than the one that it was built with.
      - name: Build the archive and the static binary
        run: >
          docker run --rm --volume "$PWD:/src" --workdir /src --env CARGO_TARGET_DIR=/src/target
          rust:1.95-bookworm bash -c 'make dist && scripts/image --link-only'

      - name: Build the image
        run: sudo scripts/image --binary target/release/latchkey-static --source "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"

      - name: Run the image
        run: |
          docker load --input dist/*-image-*.tar
          docker run --detach --name latchkey --read-only --cap-drop ALL \
            --env LATCHKEY_PUBLIC_URL=https://login.example.com "localhost/latchkey:${GITHUB_REF_NAME#v}"
          health() { docker inspect --format '{{.State.Health.Status}}' latchkey; }
          while [[ $(health) == starting ]]; do sleep 1; done
          docker logs latchkey
          [[ $(health) == healthy ]]
          docker exec latchkey latchkey user add ada@example.com

      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.runner }}
          path: dist/latchkey-*
          if-no-files-found: error

  image:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      packages: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true

      - name: Log in to the registry
        env:
          TOKEN: ${{ github.token }}
        run: buildah login --username "$GITHUB_ACTOR" --password-stdin ghcr.io <<<"$TOKEN"

      # In Docker's format, as OCI's would lose the health check.
      - name: Push one image for both architectures
        run: |
          buildah manifest create both
          for archive in *-image-*.tar; do
            buildah manifest add both "docker-archive:$archive"
          done
          tags=("${GITHUB_REF_NAME#v}")
          [[ $GITHUB_REF_NAME == *-* ]] || tags+=(latest)
          for tag in "${tags[@]}"; do
            buildah manifest push --all --format v2s2 both "docker://ghcr.io/${GITHUB_REPOSITORY,,}:$tag"
          done

  release:
    needs: image
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true

      - name: Publish the archives
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum latchkey-* >SHA256SUMS
          flags=()
          [[ $GITHUB_REF_NAME != *-* ]] || flags=(--prerelease)
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes "${flags[@]}" latchkey-* SHA256SUMS
