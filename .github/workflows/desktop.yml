# What needs Electron's binary, and a start on a stock machine. This workflow has not been run yet.
name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # Node 20 and 22 ship npm 10. The desktop job has npm 11.
  stock-machine:
    strategy:
      matrix:
        node: [20, 22]
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: .ci/stock-machine npm run build
      - run: npx playwright install --with-deps chromium
      - run: .ci/stock-machine npm test
      - run: .ci/stock-machine npm run check:installed

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run build
      # Without the binary the specs would be skipped, and the job would pass.
      - run: npx install-electron && test -f node_modules/electron/path.txt
      - run: npx playwright install --with-deps chromium

      - name: Run the specs in Electron
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npx playwright test electron.spec journey.spec --workers 1

      # A deb must name a home page.
      - name: Build the installers
        run: npm run installers -- --publish never "--config.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"

      # Playwright turns the sandbox off, and cannot drive an app whose fuses are set.
      - name: Install the deb and start it
        if: runner.os == 'Linux'
        run: |
          sudo apt-get install -y ./release/*.deb
          dpkg-query --show --showformat '${Depends}' gatehouse | grep libusb
          test -f /usr/lib/udev/rules.d/70-gatehouse-scanners.rules
          timeout 90 xvfb-run -a gatehouse --data "$RUNNER_TEMP/data" &
          curl --fail --retry 30 --retry-delay 2 --retry-all-errors http://127.0.0.1:4680/health
          curl --fail --output /dev/null http://127.0.0.1:4680/kiosk
          # The lock's name ends in the pid of the window's process. After a crash, another holds it.
          lock=$(readlink "$RUNNER_TEMP/data/window/SingletonLock")
          kill -KILL "${lock##*-}"
          sleep 10
          test "$(readlink "$RUNNER_TEMP/data/window/SingletonLock")" != "$lock"
          curl --fail --retry 10 --retry-delay 2 --retry-all-errors http://127.0.0.1:4680/health

      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.exe
            release/*.dmg
