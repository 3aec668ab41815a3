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
    steps:
      - uses: actions/checkout@v4
      - run: ${{ matrix.check }}
      - run: cargo build --locked --release
      - uses: actions/upload-artifact@v4
        with:
          name: cathetus-${{ runner.os }}-${{ runner.arch }}
          path: |
            target/release/cathetus
            target/release/cathetus.exe
          if-no-files-found: error

  oldest-rust:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.88 --profile minimal
      - run: cargo +1.88 check --locked --all-targets
