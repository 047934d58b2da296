import { expect, it } from "vitest";
import { REASON_CODES, SOURCES } from "../support/reason-codes";

/** The arguments of each call of `refuse`, as source text. */
const calls = SOURCES.flatMap((source) =>
  [...source.matchAll(/\brefuse\(/g)].map(({ 0: call, index }) => {
    let end = index + call.length;
    for (let depth = 1; depth > 0; end++) depth += { "(": 1, ")": -1 }[source[end]] ?? 0;
    return source.slice(index + call.length, end - 1).trim();
  }),
);

it("ReasonCode has exactly the codes that the source gives", () => {
  const places = /(?:\b(?:refuse|JoinError|close)\(|\breason(?:: (?=")| =))[^,;]*/g;
  const given = SOURCES.flatMap((source) => source.match(places) ?? []).flatMap(
    (place) => place.match(/(?<=")[A-Z][A-Z_]+(?=")/g) ?? [],
  );
  expect([...new Set(given)].sort()).toEqual(REASON_CODES.toSorted());
});

it("a built-in refusal's values hold all that is put into its message", () => {
  const forProgrammers =
    /^(messageOf|describeStorageError|cause|advice|nearest|problem|DAMAGED|result\.message|builds|difference)\b/;
  const missing = calls
    .filter((call) => !/^"(BAD_ACTION|NEWER_SAVE)"/.test(call) && !call.includes("${dangling}"))
    .flatMap((call) => {
      const values = call.slice(call.lastIndexOf("`"));
      return [...call.matchAll(/\$\{([^}]+)\}/g)]
        .filter(([, part]) => !forProgrammers.test(part) && !values.includes(part))
        .map(([, part]) => `${part} in ${call}`);
    });
  expect(calls.length).toBeGreaterThan(100);
  expect(missing).toEqual([]);
});
