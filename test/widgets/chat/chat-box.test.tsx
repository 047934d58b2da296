import { act, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { ChatBox, GameProvider, sendControl, TextEdit, widgetsHaveInput } from "inkpost";
import { Player, Speaker } from "inkpost/store";
import { renderToString } from "react-dom/server";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createTable } from "../../net/support";
import { createScene } from "../../support/scene";
import { settle } from "../settle";
import { definitions, field, gather, lines, log, mountChat, options, reason } from "./support";

const type = (keys) => userEvent.type(field(), keys);
const retype = (keys) => userEvent.clear(field()).then(() => type(keys));
const pad = async (controls) => {
  for (const control of controls.split(" ")) await act(async () => void sendControl(control));
};

describe("on a store", () => {
  it("says a line once, and nothing for a blank one", async () => {
    const { said } = mountChat();
    await type("  {Enter} Hello {Enter}{Enter}");
    expect(said).toEqual([["Hello", "everyone"]]);
    expect(lines()).toEqual(["Willow Hello"]);
    expect(field()).toHaveValue("");
  });

  it("shows only what this player can hear", () => {
    const { say, willow, wendy, tom } = mountChat();
    say(tom, "far", "earshot");
    say(tom, "secret", wendy);
    say(wendy, "near", "earshot");
    say(tom, "psst", willow);
    say(tom, "all");
    expect(lines()).toEqual(["nearby Wendy near", "whispers Old Tom psst", "Old Tom all"]);
  });

  it("does not show one player's whispers and history to the next", async () => {
    const { update, wendy } = mountChat();
    await type("/whisper Old Tom secret{Enter}");
    update({ player: wendy });
    await type("{ArrowUp}");
    expect([lines(), field().value]).toEqual([[], ""]);
  });

  it("takes the field's limit from the Speaker", async () => {
    const scene = gather();
    const willow = scene.store.spawn("player", { speaker: { limit: 3 } });
    mountChat({}, { ...scene, willow });
    await type("Hello");
    expect(field()).toHaveValue("Hel");
  });

  it("tells a player without a Speaker that they cannot speak", async () => {
    mountChat({}, createScene());
    await type("Hello{Enter}");
    expect([field().value, reason()]).toEqual(["Hello", "You cannot speak now."]);
  });

  it("keeps the last maxLines, the game's own among them", () => {
    const { say, wendy, handle, update } = mountChat({ maxLines: 2 });
    say(wendy, "one");
    say(wendy, "two");
    act(() => handle.current.print("Dusk"));
    expect(lines()).toEqual(["Wendy two", "Dusk"]);
    expect(log().lastChild).toHaveAttribute("data-kind", "notice");
    expect(() => update({ maxLines: 0 })).toThrow("maxLines must be at least 1");
  });

  it("recalls sent lines, keeps the draft, and leaves the arrows to an open list", async () => {
    mountChat();
    await type("one{Enter}hi @Wendy{Enter}dra{ArrowUp}");
    expect(field()).toHaveValue("hi @Wendy");
    await userEvent.keyboard("{ArrowUp}{ArrowUp}");
    expect(field()).toHaveValue("one");
    await userEvent.keyboard("{ArrowDown}{ArrowDown}{ArrowDown} @w{ArrowUp}");
    expect(field()).toHaveValue("dra @w");
  });

  it("renders on a server", () => {
    const { store, willow } = gather();
    const html = renderToString(
      <GameProvider store={store} player={willow}>
        <ChatBox />
      </GameProvider>,
    );
    expect(html).toContain('role="log"');
  });
});

describe("names", () => {
  it("completes those present and the game's words", async () => {
    const { store, wendy } = mountChat({ dictionaries: [{ delimiter: ":", words: ["smile"] }] });
    await type("@");
    expect(options()).toEqual(["@Wendy", "@Willow", "@Old Tom"]);
    act(() => void store.dispatch(Player.Leave({ entity: wendy })));
    expect(options()).toEqual(["@Willow", "@Old Tom"]);
    await userEvent.keyboard("old t{Tab} :sm{Tab}");
    expect(field()).toHaveValue("@Old Tom :smile");
  });

  it.each([
    ["hi @willow!", true],
    ["＠Willow", true],
    ["@Willowy", false],
    ["me@Willow", false],
    ["@Willow Tree hi", false],
    ["@Willow#1", true],
    ["Willow", false],
  ])("%s mentions me: %s", (text, isMarked) => {
    const { say, wendy, join, willow } = mountChat();
    join("Willow Tree");
    say(wendy, text.replace("#1", `#${willow}`));
    expect(log().firstChild.hasAttribute("data-mention")).toBe(isMarked);
  });

  it("keeps the name that a speaker had", () => {
    const { store, say, wendy } = mountChat();
    say(wendy, "one");
    act(() => void store.dispatch(Player.Join({ entity: wendy, name: "Abigail" })));
    say(wendy, "two");
    act(() => void store.remove(wendy));
    expect(lines()).toEqual(["Wendy one", "Abigail two"]);
  });

  it.each(["Wendy", "wéndy", "Wen\u200bdy"])("tells %s from Wendy", (name) => {
    const { say, join, wendy } = mountChat();
    say(wendy, "one");
    const other = join(name);
    say(other, "two");
    expect(lines()).toEqual([`Wendy#${wendy} one`, `${name}#${other} two`]);
  });

  it("shows markup as text, and drops what would spill", () => {
    const { say, join } = mountChat();
    say(join("\u202eEve\n"), `<b>x</b>\u2069\u202e \u3000\u2800 a${"\u0301".repeat(50)}`);
    expect(Array.from(log().querySelectorAll("bdi"), (each) => each.innerHTML)).toEqual([
      "Eve",
      `&lt;b&gt;x&lt;/b&gt; a${"\u0301".repeat(5)}`,
    ]);
  });
});

describe("commands", () => {
  it("completes a command at the start only, and runs it", async () => {
    const roll = vi.fn(({ args, print }) => print(args.join("+")));
    const { said } = mountChat({ commands: { roll } });
    await type("yes /r");
    expect(options()).toEqual([]);
    await retype("/ro");
    expect(options()).toEqual(["/roll"]);
    await userEvent.keyboard("{Tab} 2  d6{Enter}");
    expect([lines(), said]).toEqual([["2+d6"], []]);
    expect(roll.mock.calls[0][0].text).toBe("2  d6");
  });

  it.each(["/login hunter2", " /constructor x", "／login x", "/ x"])(
    "reports %s and never says it",
    async (line) => {
      const refusal = vi.fn(({ reason }) => reason);
      const { said } = mountChat({ settings: { strings: { refusal } } });
      await type(`${line}{Enter}`);
      expect([said, field().value, reason()]).toEqual([[], line.trim(), "UNKNOWN_COMMAND"]);
    },
  );

  it("says a line after //", async () => {
    const { said } = mountChat();
    await type("//mute{Enter}");
    expect(said).toEqual([["/mute", "everyone"]]);
  });

  it("keeps the line of a command that throws", async () => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    mountChat({ commands: { roll: () => Promise.reject(new Error("No dice.")) } });
    await type("/roll{Enter}");
    expect(field()).toHaveValue("/roll");
    expect(field()).toHaveAccessibleDescription("No dice.");
  });

  it("throws for a name that nobody could type", () => {
    expect(() => mountChat({ commands: { "/roll"() {} } })).toThrow("without the slash");
  });

  it("speaks to `to` unless a command, under its given name, says otherwise", async () => {
    const strings = { chat: { whisperCommand: "w", earshotCommand: "" } };
    const { said, tom } = mountChat({ to: "earshot", settings: { strings } });
    await type("a{Enter}/all b{Enter}/w ol{Tab} c{Enter}/W @old tom d{Enter}/near e{Enter}");
    expect(said).toEqual([
      ["a", "earshot"],
      ["b", "everyone"],
      ["c", tom],
      ["d", tom],
    ]);
    expect(lines().at(-1)).toBe("to Old Tom Willow d");
  });

  it("never guesses whom a whisper is for", async () => {
    const { said, join, wendy } = mountChat({
      settings: { strings: { refusal: ({ reason }) => reason } },
    });
    const spy = join("Wendy the");
    join(`Wendy#${wendy}`);
    await type("/whisper Wendy the key is here{Enter}");
    expect(reason()).toBe("AMBIGUOUS_NAME");
    await retype("/whisper Walter hi{Enter}");
    expect(reason()).toBe("NO_LISTENER");
    await retype(`/whisper Wendy#${wendy} the key{Enter}/whisper y th{Tab} hi{Enter}`);
    expect(said).toEqual([
      ["the key", wendy],
      ["hi", spy],
    ]);
  });
});

describe("muting", () => {
  it("goes by user, on a press of the name, and is undone by another", async () => {
    const { store, say, wendy } = mountChat();
    say(wendy, "one");
    await userEvent.click(screen.getByRole("button", { name: "Wendy" }));
    act(() => void store.dispatch(Player.Join({ entity: wendy, name: "Abigail" })));
    say(wendy, "two");
    expect(lines()).toEqual(["Wendy muted", "“Wendy” is muted."]);
    await userEvent.click(screen.getByRole("button", { name: "Wendy" }));
    expect(lines()[0]).toBe("Wendy one");
  });

  it("lets the game keep the list, and unmutes one who is away", async () => {
    const onMutedChange = vi.fn();
    const { store, say, wendy } = mountChat({ muted: ["KU_2"], onMutedChange });
    say(wendy, "one");
    expect(lines()).toEqual([]);
    act(() => void store.dispatch(Player.Leave({ entity: wendy })));
    await type("/mute Old Tom{Enter}/unmute {Tab}{Enter}/mute Willow{Enter}");
    expect(onMutedChange.mock.calls).toEqual([[["KU_2", "KU_3"]], [[]]]);
    expect(reason()).toBe("Only another player can be muted.");
  });
});

describe("by pad", () => {
  it("mutes a name in the log, and steps back out", async () => {
    const onMutedChange = vi.fn();
    const { say, wendy, tom } = mountChat({ onMutedChange });
    say(wendy, "one");
    say(tom, "two");
    act(() => log().focus());
    await pad("accept up accept");
    expect(onMutedChange.mock.calls).toEqual([[["KU_2"]]]);
    expect(widgetsHaveInput()).toBe(true);
    await pad("cancel cancel");
    expect(widgetsHaveInput()).toBe(false);
  });

  it("sends a recalled line from the on-screen keyboard", async () => {
    const { said } = mountChat();
    await type("Hi{Enter}");
    await pad("accept");
    await userEvent.click(screen.getByRole("button", { name: "Older line" }));
    await pad("menu");
    expect(said.map(([text]) => text)).toEqual(["Hi", "Hi"]);
  });
});

describe("on a replica", () => {
  async function seatWillow() {
    const scene = gather();
    const table = createTable({ definitions, scene, interest: { radius: 40 } });
    const { replica, wire } = table.seat("KU_1");
    render(
      <GameProvider store={replica}>
        <ChatBox />
      </GameProvider>,
    );
    await act(() => replica.ready);
    /** Keeps requests from the host until the function that it returns is called. */
    function holdRequests() {
      const held = [];
      wire.toHost = (text) => void held.push(text);
      return () => {
        wire.toHost = (text) => text;
        held.forEach(wire.inject);
      };
    }
    const removeWendy = () => scene.store.dispatch(Player.Leave({ entity: scene.wendy }));
    return { ...scene, holdRequests, removeWendy };
  }

  it("hears and whispers to a player who is out of sight", async () => {
    const { store, tom, said } = await seatWillow();
    store.dispatch(Speaker.Say({ entity: tom, text: "Hello" }));
    await type("/whisper @ol{Tab} hi{Enter}");
    await settle();
    expect(lines()).toEqual(["Old Tom Hello", "to Old Tom KU_1 hi"]);
    expect(said.at(-1)).toEqual(["hi", tom]);
  });

  it("hears a voice that carries further than the player can see", async () => {
    const { store, tom } = await seatWillow();
    store.setMany(Speaker, [{ entity: tom, earshot: 600 }]);
    store.dispatch(Speaker.Say({ entity: tom, text: "Ahoy", to: "earshot" }));
    await settle();
    expect(lines()).toEqual(["nearby Old Tom Ahoy"]);
  });

  it("sends a line once while the host is slow", async () => {
    const { holdRequests, said } = await seatWillow();
    const release = holdRequests();
    await type("Hello{Enter}{Enter}");
    expect(screen.getByText("Sending…")).toBeInTheDocument();
    release();
    await settle();
    expect(screen.queryByText("Sending…")).toBeNull();
    expect(said).toEqual([["Hello", "everyone"]]);
  });

  it("gives a refused line back with its reason, until it is edited", async () => {
    const { holdRequests, removeWendy } = await seatWillow();
    const release = holdRequests();
    await type("/whisper Wendy hi{Enter}");
    removeWendy();
    release();
    await settle();
    expect(screen.getByRole("alert")).toHaveTextContent("That player is not here.");
    expect(field()).toHaveValue("/whisper Wendy hi");
    expect(field()).toBeInvalid();
    await type("!");
    expect(screen.queryByRole("alert")).toBeNull();
  });

  it("logs a refused line when the player has typed on", async () => {
    const { holdRequests, removeWendy } = await seatWillow();
    const release = holdRequests();
    await type("/whisper Wendy hi{Enter}And");
    removeWendy();
    release();
    await settle();
    expect(lines()).toEqual(["“/whisper Wendy hi”: That player is not here."]);
    expect(field()).toHaveValue("And");
  });
});

it("gives a plain field its history", async () => {
  render(<TextEdit label="Line" history={["one", "two"]} />);
  await type("{ArrowUp}{ArrowUp}!{ArrowUp}{ArrowDown}");
  expect(field()).toHaveValue("one!");
});
