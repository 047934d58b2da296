// node compile-each.js FILE...: type-checks each file as a program of its own, in the current folder.
// In one program, a file's `declare module` would help or harm the others.
import { resolve } from "node:path";
import ts from "typescript";

const options = {
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
  module: ts.ModuleKind.NodeNext,
  jsx: ts.JsxEmit.ReactJSX,
  types: ["node", "vite/client"],
  strict: true,
  noEmit: true,
};

// Parsing the libraries' declarations once, instead of for each file, saves most of the time.
const host = ts.createCompilerHost(options);
const { getSourceFile } = host;
const parsed = new Map();
host.getSourceFile = (file, ...rest) => {
  if (!parsed.has(file)) parsed.set(file, getSourceFile(file, ...rest));
  return parsed.get(file);
};

function problemsOf(file) {
  const program = ts.createProgram([file], options, host);
  const source = program.getSourceFile(file);
  // Without `skipLibCheck`, a program that extends our types can cause an error inside our files.
  const ours = source.text.includes("declare module")
    ? program.getSourceFiles().filter(({ fileName }) => fileName.includes("/inkpost/dist/"))
    : [];
  return [source, ...ours].flatMap((each) => ts.getPreEmitDiagnostics(program, each));
}

for (const file of process.argv.slice(2)) {
  const problems = problemsOf(resolve(file));
  if (problems.length === 0) continue;
  console.error(`${file}:\n${ts.formatDiagnostics(problems, host)}`);
  process.exitCode = 1;
}
