import { ArraySchema, MapSchema, schema } from "@colyseus/schema";
import { act, render, screen } from "@testing-library/react";
import { ChatView, WidgetProvider } from "inkpost";
import { createRef, StrictMode } from "react";
import { renderToString } from "react-dom/server";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { enter, field, lines, log, options, reason, type } from "./support";

const [ann, bo] = [
  { id: 1, name: "Ann" },
  { id: 2, name: "Bo" },
];
const from = (person, ...ids) => ids.map((id) => ({ id, from: person, text: `${id}` }));

function mount({ strings, ...props } = {}) {
  const [handle, onSend] = [createRef(), vi.fn()];
  const tree = (changes) => (
    <WidgetProvider strings={strings}>
      <ChatView self={1} people={[ann, bo]} {...{ handle, onSend, ...props, ...changes }} />
    </WidgetProvider>
  );
  const { rerender } = render(tree({}), { wrapper: StrictMode });
  return {
    handle,
    sent: () => onSend.mock.calls.flat(),
    print: (text) => act(() => handle.current.print(text)),
    update: (changes) => rerender(tree(changes)),
  };
}

describe("ids", () => {
  it.each([
    [0, ""],
    ["", 0],
    [1, "1"],
  ])("keeps %j apart from %j, and gives each back as it is", async (self, id) => {
    const people = [
      { id: self, name: "Ann" },
      { id, name: "Bo" },
    ];
    const onMutedChange = vi.fn();
    const given = people.map((person) => ({
      id: person.id,
      from: person,
      text: "@Ann",
      kind: "whisper",
    }));
    const { sent } = mount({ self, people, lines: given, onMutedChange });
    expect(Array.from(log().children, ({ dataset }) => ({ ...dataset }))).toEqual([
      { kind: "whisper", own: "true" },
      { kind: "whisper", mention: "true" },
    ]);
    for (const line of ["a", "/w Bo b", "/r c", "/mute Bo"]) await enter(line);
    expect(sent()).toStrictEqual([{ text: "a" }, { text: "b", to: id }, { text: "c", to: id }]);
    expect(onMutedChange.mock.calls).toEqual([[[id]]]);
  });

  it.each([
    ["aB", "Ab"],
    ["6f1c2a9e-77d1-4c55-9d0e-000000000001", "6f1c2a9e-77d1-4c55-9d0e-000000000002"],
    ["", "two words"],
  ])("gives the namesakes %j and %j short tags that reach each", async (...ids) => {
    const people = ids.map((id) => ({ id, name: "Bo" }));
    const { sent } = mount({ people, lines: people.flatMap((person) => from(person, person.id)) });
    const tags = Array.from(log().querySelectorAll(".ink-chat-tag"), (tag) => tag.textContent);
    for (const tag of tags) await enter(`/w Bo${tag} hi`);
    expect(sent().map(({ to }) => to)).toEqual(ids);
    expect(tags.join("").length).toBeLessThanOrEqual(12);
  });
});

describe("lines", () => {
  it("shows system lines, strangers, kinds of the game's own and lines that share an id", () => {
    mount({
      lines: [
        { id: 1, text: "Dawn\u202e" },
        { id: 1, from: null, text: "Loot", kind: "loot" },
        { id: 2, from: { id: 9, name: "Cy" }, text: "hi", kind: "constructor", to: "guild" },
        { id: 3, from: ann, text: "psst", kind: "whisper", to: 2 },
        { id: 4, from: { id: 8, name: " " }, text: "boo" },
      ],
    });
    expect(lines()).toEqual(["Dawn", "Loot", "Cy hi", "to Bo Ann psst", "Someone boo"]);
    const kinds = Array.from(log().children, ({ dataset }) => dataset.kind);
    expect(kinds).toEqual(["notice", "loot", "constructor", "whisper", "everyone"]);
  });

  it("follows a Colyseus schema, which changes in place", async () => {
    const Person = schema({ id: "string", name: "string" });
    const Line = schema({ id: "number", from: Person, text: "string" });
    const [people, given] = [new MapSchema(), new ArraySchema()];
    const { update } = mount({ people, lines: given });
    people.set("c", Object.assign(new Person(), { id: "c", name: "Cy" }));
    given.push(Object.assign(new Line(), { id: 1, from: people.get("c"), text: "one" }));
    given.push(Object.assign(new Line(), { id: 2, from: new Person(), text: "Dusk" }));
    update();
    given[0].text = "edited";
    update();
    await type("@");
    expect([lines(), options()]).toEqual([["Cy edited", "Dusk"], ["@Cy"]]);
  });

  it("throws for an iterator, which a second render would find empty", () => {
    expect(() => mount({ people: [ann].values() })).toThrow("`people` must be an array");
  });

  it("renders only the new line of a list whose objects are all new", () => {
    const mute = vi.fn(({ name }) => name);
    const strings = { chat: { mute } };
    const { update } = mount({ strings, lines: from(bo, 1, 2) });
    mute.mockClear();
    update({ lines: structuredClone([...from(bo, 2), ...from({ id: 3, name: "Cy" }, 3)]) });
    expect(new Set(mute.mock.results.map(({ value }) => value))).toEqual(
      new Set(["\u2068Cy\u2069"]),
    );
  });

  it("keeps a printed line in its place as history is prepended, and trims it with the rest", () => {
    const { update, print } = mount();
    print("Welcome");
    update({ lines: from(bo, 3, 4) });
    print("Dusk");
    update({ lines: from(bo, 2, 3, 5, 6) });
    expect(lines()).toEqual(["Bo 2", "Welcome", "Bo 3", "Dusk", "Bo 5", "Bo 6"]);
    update({ lines: from(bo, 6) });
    expect(lines()).toEqual(["Bo 6"]);
  });

  it("stays clear of the lines that it had when it was cleared", () => {
    const { update, print, handle } = mount({ lines: from(bo, 1) });
    print("Dusk");
    act(() => handle.current.clear());
    update({ lines: from(bo, 1, 2) });
    expect(lines()).toEqual(["Bo 2"]);
  });

  it("marks a mention once it learns who the player is, and keeps their draft", async () => {
    const { update } = mount({ self: undefined, people: undefined, lines: from(bo, "@Ann") });
    await type("hi");
    update({ self: 1, people: [ann] });
    expect(log().firstChild).toHaveAttribute("data-mention");
    expect(field()).toHaveValue("hi");
  });

  it("renders its lines on a server", () => {
    expect(renderToString(<ChatView lines={from(bo, "Hello")} />)).toContain(">Hello</bdi>");
  });
});

describe("onSend", () => {
  const NO_REASON = "REFUSED";
  const no = { ok: false, message: "Slow down." };
  it.each([
    ["refuses", () => no, `${NO_REASON} Slow down.`],
    ["refuses later", async () => ({ ...no, reason: "SPAM" }), "SPAM Slow down."],
    [
      "gives a failed response",
      async () => new Response(null, { status: 500 }),
      `${NO_REASON} That was not sent.`,
    ],
    ["throws", () => JSON.parse("{"), "HOST_ERROR"],
    ["rejects", () => Promise.reject(new Error("Offline.")), "HOST_ERROR Offline."],
    [
      "rejects with a plain object",
      () => Promise.reject({ message: "Offline." }),
      "HOST_ERROR Offline.",
    ],
  ])("gives the line back if it %s", async (_, onSend, why) => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const refusal = ({ reason, message }) => `${reason} ${message}`;
    mount({ onSend, strings: { refusal }, commands: { me: ({ say, text }) => say(text) } });
    for (const line of ["hi", "/me waves"]) {
      await enter(line);
      expect([field().value, reason()]).toEqual([line, expect.stringContaining(why)]);
    }
  });

  it("takes any other answer for a line that was sent", async () => {
    mount({ onSend: (payload) => ({ type: "chat/said", payload }) });
    await enter("hi");
    expect([field().value, screen.queryByRole("alert")]).toEqual(["", null]);
  });

  it("has no field without it, and loses neither the draft nor a line in flight", async () => {
    let answer;
    const { update } = mount({ onSend: () => new Promise((resolve) => (answer = resolve)) });
    await type("a{Enter}b");
    update({ onSend: undefined });
    expect(screen.queryByRole("combobox")).toBeNull();
    await act(async () => answer(no));
    update();
    expect([lines(), field().value]).toEqual([["“a”: Slow down."], "b"]);
  });
});

it("offers no whisper that the server lacks, and no muting that the game would not keep", async () => {
  const { sent } = mount({
    whispers: false,
    muted: [],
    lines: from(bo, 1),
    commands: { roll() {} },
  });
  await type("/");
  expect(options()).toEqual(["/roll"]);
  await enter("/w Bo hi");
  expect([sent(), field().value, screen.queryByRole("button")]).toEqual([[], "/w Bo hi", null]);
});
