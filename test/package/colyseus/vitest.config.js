export default {
  resolve: { alias: { "colyseus.js": "@colyseus/sdk" } },
  test: { testTimeout: 60_000, expect: { poll: { timeout: 10_000 } } },
};
