name: checks
on: [push, pull_request]
permissions:
  contents: read
jobs:
  checks:
    runs-on: ubuntu-latest
    # The script installs Debian's packages, and starts a Slurm as root.
    container:
      image: rust:1.95-bookworm
      options: --hostname localhost --init
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
