name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-latest
    # The checks install Debian's firefox-esr, which Ubuntu does not package.
    container:
      image: node:20-bookworm
      options: --init --shm-size=2g
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to the runner's user, and the container runs as root.
      - run: git config --global --add safe.directory '*'
      # The package checks need npm 11, and the bundled Chromium needs NSS.
      - run: npm install --global npm@11 && apt-get update -qq && apt-get install -y -qq libnss3
      - run: .ci/run
