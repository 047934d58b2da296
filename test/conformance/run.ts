import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { compare } from "./compare";
import { suites } from "./suites";

function listFiles(folder) {
  try {
    return readdirSync(folder).filter((name) => name.endsWith(".json"));
  } catch (error) {
    console.log(`Cannot read ${folder}: ${error.message}`);
    return [];
  }
}

function checkFile(folder, name, tally) {
  if (!Object.hasOwn(suites, name)) throw new Error("not a known kind of file");
  const file = JSON.parse(readFileSync(join(folder, name), "utf8").replace(/^\uFEFF/, ""));
  file.cases.forEach((testCase, index) => {
    const mismatches = [];
    try {
      for (const [place, expected, actual] of suites[name](testCase, file)) {
        mismatches.push(...compare(expected, actual, place));
      }
    } catch (error) {
      mismatches.push(error.message);
    }
    for (const mismatch of mismatches) console.log(`${name} case ${index}: ${mismatch}`);
    tally[mismatches.length > 0 ? "failed" : "passed"]++;
  });
}

if (!process.argv[2]) {
  console.error("Usage: npm run conformance -- DIR");
  process.exit(2);
}
const folder = resolve(process.env.INIT_CWD ?? ".", process.argv[2]);
const tally = { passed: 0, failed: 0 };
for (const name of listFiles(folder)) {
  try {
    checkFile(folder, name, tally);
  } catch (error) {
    console.log(`${name}: ${error.message}`);
    tally.failed++;
  }
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 || tally.passed === 0 ? 1 : 0;
