// Writes api/report.txt from the built declarations. With --check it only compares.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";

const REPORT = "api/report.txt";
const { exports: entries } = JSON.parse(readFileSync("package.json", "utf8"));
const typed = Object.entries(entries)
  .filter(([, entry]) => entry.default?.endsWith(".js"))
  .map(([name, entry]) => [name, { types: entry.default.replace(/js$/, "d.ts") }]);
const program = ts.createProgram(
  typed.map(([, { types }]) => types),
  { module: ts.ModuleKind.NodeNext, skipLibCheck: true },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const problems = [];
// Declarations, not symbols: an interface that is augmented through `export *` has two symbols.
const seen = new Set();

const resolved = (symbol) =>
  symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const isOurs = (node) => resolve(node.getSourceFile().fileName).startsWith(resolve("dist"));
const isTopLevel = (node) =>
  ts.isVariableDeclaration(node) || ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent);
const declarationsOf = (symbol) =>
  (symbol?.declarations ?? []).filter(
    (node) => !ts.isSourceFile(node) && isOurs(node) && isTopLevel(node),
  );
const byName = (a, b) => (a.name < b.name ? -1 : 1);

/** A symbol's declarations. The types that they lean on are added to `leanedOn`. */
function describe(symbol, leanedOn) {
  function visit(node) {
    if (node.kind === ts.SyntaxKind.AnyKeyword) problems.push(`${symbol.name} has an \`any\`.`);
    const used = ts.isIdentifier(node) && resolved(checker.getSymbolAtLocation(node));
    if (used && declarationsOf(used).length > 0) leanedOn.add(used);
    ts.forEachChild(node, visit);
  }
  const texts = declarationsOf(symbol).map((node) => {
    seen.add(node);
    visit(node);
    const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
    return text.replace(/^(export )?(declare )?/, "").replace(/import\("[^"]+"\)\./g, "");
  });
  return texts.sort().join("\n");
}

const leanedOn = new Set();
const sections = typed.map(([name, { types }]) => {
  const symbols = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)))
    .map(resolved)
    .sort(byName);
  for (const symbol of symbols)
    if (symbol.getDocumentationComment(checker).length === 0)
      problems.push(`${symbol.name} has no JSDoc.`);
  return [`# inkpost${name.slice(1)}`, ...symbols.map((symbol) => describe(symbol, leanedOn))];
});
const unexported = [];
for (const symbol of leanedOn)
  if (!declarationsOf(symbol).every((node) => seen.has(node)))
    unexported.push(describe(symbol, leanedOn));

// These folders refuse nothing with a reason. Their capitals are files' tags, Unicode's forms, SQL and
// the system's error codes.
const source = readdirSync("src", { recursive: true })
  .filter((file) => /\.tsx?$/.test(file) && !/^(atlas|text|sql|.*disk)[\\/]/.test(file))
  .map((file) => readFileSync(`src/${file}`, "utf8"))
  .join("\n");
const reasons = [
  ...new Set(source.match(/(?<=")(?!OTHER"|NFKC"|ERR_|[AQ]\w+RTY)[A-Z][A-Z_]{2,}[A-Z](?=")/g)),
].sort();
const limits = readFileSync("docs/limits.md", "utf8");
for (const reason of reasons)
  if (!limits.includes(`\`${reason}\``))
    problems.push(`docs/limits.md lacks the reason ${reason}.`);

const report = `${[
  "The public API, made by `npm run api`. A line that is changed or removed here may break a released program.",
  ...sections.flat(),
  "# Not exported, but part of the types above",
  ...unexported.sort(),
  "# Reason codes",
  reasons.join("\n"),
].join("\n\n")}\n`;

if (!process.argv.includes("--check")) writeFileSync(REPORT, report);
else if (readFileSync(REPORT, "utf8") !== report)
  problems.push(`The API differs from ${REPORT}. Run \`npm run api\` and review the diff.`);
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
