name: Nightly fuzz

on:
  schedule:
    - cron: '17 2 * * *'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Fuzz
        env:
          SHARD: ${{ matrix.shard }}
        # The merge gives the verdict, so only bad usage fails this step.
        run: |
          node dist/cli/main.js verify --time 1200 --workers "$(nproc)" --seed "$GITHUB_RUN_ID" \
            --shard "$SHARD/4" --json > "shard-$SHARD.json" || test $? -ne 2
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: shard-${{ matrix.shard }}.json

  merge:
    needs: shard
    if: always()
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - uses: actions/download-artifact@v7
        with:
          pattern: shard-*
          merge-multiple: true
      - name: Merge the shards
        shell: bash
        run: |
          node dist/cli/main.js merge shard-*.json --save counterexamples --junit results/junit.xml 2>&1 |
            sed 's/^/    /' | tee -a "$GITHUB_STEP_SUMMARY"
      - name: Collect the new counterexamples, and draw the report
        if: always()
        run: |
          mkdir -p results
          git ls-files --others -z counterexamples | xargs -0 -r cp --parents -t results
          node dist/cli/main.js merge shard-*.json --json > results/run.json || test $? -ne 2
          node dist/cli/main.js report --run results/run.json --out results/report.html
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: new-counterexamples-and-report
          path: results
