# Publishes a tagged release commit to npm with provenance. It has never been run: see docs/releasing.md.
name: Publish

on:
  push:
    tags: ['v*.*.*']

permissions:
  contents: read
  id-token: write

jobs:
  publish:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Check that the tag is a release commit
        run: |
          test "v$(node -p "require('./package.json').version")" = "$GITHUB_REF_NAME"
          node -e "const p = require('./package.json'); process.exit(p.author && !p.scripts.prepare ? 0 : 1)"
      - run: npm test
      - run: npm run check:release
      # .npmrc turns scripts off, so publishing does not build by itself.
      - run: npm run build
      - name: Publish
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          if [ -n "$NPM_TOKEN" ]; then npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"; fi
          npm publish --provenance --access public
