name: nightly
on:
  schedule:
    - cron: "17 1 * * *"
  workflow_dispatch:
permissions:
  contents: read
concurrency: nightly
env:
  SHARDS: 4 # the length of the matrix
  TIME: 2h
  SCHEME_TIME: 20m # for the rules of `gradual` that only its model `scheme` has
  SEED: ${{ github.run_id }}
jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [0, 1, 2, 3]
    env:
      SHARD: ${{ matrix.shard }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache/restore@v4
        with:
          path: corpus
          key: corpus-${{ github.run_id }}
          restore-keys: corpus-
      - name: Build
        run: cargo install --locked --path harness
      - name: Audit
        # Statuses 1 and 3 are for the merge to judge.
        run: |
          gainsay audit --shard "$SHARD/$SHARDS" --seed "$SEED" --time "$TIME" --keep-going \
            --corpus corpus --out "shards/$SHARD" || case $? in 1 | 3) ;; *) exit 1 ;; esac
          gainsay audit gradual --variant scheme --shard "$SHARD/$SHARDS" --seed "$SEED" \
            --time "$SCHEME_TIME" --keep-going \
            --corpus corpus --out "scheme-shards/$SHARD" || case $? in 1 | 3) ;; *) exit 1 ;; esac
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: |
            shards
            scheme-shards
            corpus
  merge:
    needs: shard
    if: always()
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache/restore@v4
        with:
          path: corpus
          key: corpus-${{ github.run_id }}
          restore-keys: corpus-
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
      - name: Build
        run: cargo install --locked --path harness
      - name: Merge
        run: gainsay merge shards --out night
      - name: Merge under scheme
        if: always()
        run: gainsay merge scheme-shards --out scheme-night
      - name: Publish the summary
        if: always()
        run: cat night/summary.md >>"$GITHUB_STEP_SUMMARY"
      # The limit on the size of a summary is for each step.
      - name: Publish the summary under scheme
        if: always()
        run: cat scheme-night/summary.md >>"$GITHUB_STEP_SUMMARY"
      # The plain cache action would save only after a night without a find.
      - uses: actions/cache/save@v4
        if: always()
        with:
          path: corpus
          key: corpus-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: night
          path: |
            night
            scheme-night
