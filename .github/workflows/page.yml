# Publishes the page on GitHub Pages. It runs only when started by hand, and needs Pages set to "GitHub Actions".
name: Publish the page
on: workflow_dispatch
permissions:
  contents: read
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 26
      - run: npx -y deno task test:browser
      - run: npx -y deno task page --out dist/site/index.html
      - uses: actions/upload-pages-artifact@v4
        with:
          path: dist/site
  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
