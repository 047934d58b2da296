/* eslint-disable @typescript-eslint/no-require-imports -- as a CommonJS dependency of the game would */
exports.usePlayer = require("inkpost").usePlayer;
