name: Nightly fuzz

on:
  schedule:
    - cron: '17 2 * * *'
  workflow_dispatch:

permissions:
  contents: read

env:
  # Cases for each law, over all shards. A shard also stops after 20 minutes.
  RUNS: 100000

jobs:
  shard:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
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
          SHARDS: ${{ strategy.job-total }}
        # The run's id is a fresh seed on which the shards agree.
        # The merge gives the verdict, so only bad usage fails this step.
        run: |
          npx moatcheck verify --method method.ts --runs "$RUNS" --time 1200 --seed "$GITHUB_RUN_ID" \
            --shard "$SHARD/$SHARDS" --json > "shard-$SHARD.json" || test $? -ne 2
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          # Its counterexamples are kept even if another shard is lost.
          path: |
            shard-${{ matrix.shard }}.json
            counterexamples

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
      - name: Give the verdict
        # Naming the shell makes a pipe fail when its first command does.
        shell: bash
        run: |
          npx moatcheck merge shard-*.json --save counterexamples 2>&1 |
            sed 's/^/    /' | tee -a "$GITHUB_STEP_SUMMARY"
      - name: Collect the new counterexamples, and draw the report
        if: always()
        run: |
          mkdir -p results
          git ls-files --others -z counterexamples | xargs -0 -r cp --parents -t results
          npx moatcheck merge shard-*.json --json > results/run.json || test $? -ne 2
          npx moatcheck report --run results/run.json --out results/report.html
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: new-counterexamples-and-report
          path: results
