name: Checks

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, check: .ci/run }
          - { os: macos-latest, check: cargo test --locked }
          - { os: windows-latest, check: cargo test --locked }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      # A newer clippy has new lints, which must not fail an unchanged commit.
      - run: rustup toolchain install 1.95.0 --profile minimal --component clippy --component rustfmt
      - run: rustup override set 1.95.0
      - run: ${{ matrix.check }}
      - run: cargo build --locked --release
      - run: .ci/licences > THIRD-PARTY-LICENSES
        shell: bash
      # An artifact loses the run bit of its files, which a tar archive keeps.
      - run: tar -czf cathetus.tar.gz LICENSE THIRD-PARTY-LICENSES -C target/release ${{ runner.os == 'Windows' && 'cathetus.exe' || 'cathetus' }}
      - uses: actions/upload-artifact@v6
        with:
          name: cathetus-${{ runner.os }}-${{ runner.arch }}
          path: cathetus.tar.gz
          if-no-files-found: error

  oldest-rust:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
      - run: rustup toolchain install 1.88 --profile minimal
      - run: cargo +1.88 check --locked --all-targets
