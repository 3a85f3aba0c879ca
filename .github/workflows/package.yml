# Installs from the tarball and from a git URL, on the oldest Node. This workflow has not been run yet.
name: Package

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  installed:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm install --global npm@11
      - run: npm ci
      - run: npm run check:installed
