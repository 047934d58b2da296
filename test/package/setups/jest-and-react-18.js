import { rmSync } from "node:fs";
import { join } from "node:path";
import { asLocked, install, run, step } from "../support.js";

const PACKAGES = [
  ..."react@18.3 react-dom@18.3 @types/react@18 @types/react-dom@18 typescript@5.9".split(" "),
  ..."jest@30 jest-environment-jsdom@30 @types/jest@30 ts-jest@29".split(" "),
  ..."env react typescript".split(" ").map((preset) => `@babel/preset-${preset}@7`),
  ...asLocked("@testing-library/react @testing-library/dom @testing-library/user-event"),
  ...asLocked("@testing-library/jest-dom @types/node"),
];

export async function check({ tarball, folder }) {
  const packages = ["--strict-peer-deps", tarball, ...PACKAGES];
  await step("it installs beside React 18.3 and Jest 30", () =>
    install(folder, { from: ["app", "jest"], packages, manifest: {} }),
  );
  rmSync(join(folder, "app.spec.tsx"));
  await step("babel-jest runs it with no configuration for us", () => run(folder, ["npx", "jest"]));
  await step("so does ts-jest, with React 18's types", () =>
    run(folder, ["npx", "jest", "--preset", "ts-jest"]),
  );
  await step("our own widget tests pass on React 18.3, and it warns of nothing", () =>
    run(".", ["npx", "vitest", "run", "--project", "jsdom"], { REACT_FROM: folder }),
  );
}
