import { act, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { sendControl, widgetsHaveInput } from "inkpost";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { CHATS, enter, field, lines, log, options, plain, reason, type } from "./support";

const retype = (keys) => userEvent.clear(field()).then(() => type(keys));
const pad = async (controls) => {
  for (const control of controls.split(" ")) await act(async () => void sendControl(control));
};

describe.each(CHATS)("%s", (_, mountChat) => {
  it("says a line once, and nothing for a blank one", async () => {
    const { said } = mountChat();
    await type("  {Enter} Hello {Enter}{Enter}");
    expect(said).toEqual([["Hello", "everyone"]]);
    expect(lines()).toEqual(["Willow Hello"]);
    expect(field()).toHaveValue("");
  });

  it("does not show one player's whispers and history to the next", async () => {
    const { update, wendy } = mountChat();
    await type("/whisper Old Tom secret{Enter}");
    update({ player: wendy });
    await type("{ArrowUp}");
    expect([lines(), field().value]).toEqual([[], ""]);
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

  describe("names", () => {
    it("completes those present and the game's words", async () => {
      const { leave, wendy } = mountChat({ dictionaries: [{ delimiter: ":", words: ["smile"] }] });
      await type("@");
      expect(options()).toEqual(["@Wendy", "@Willow", "@Old Tom"]);
      leave(wendy);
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
      ["@Willow#99", false],
      ["@\u200fWillow\u200e", true],
      ["@Willow님", true],
      ["@Willowको", true],
      ["안녕@Willow", true],
      ["ו@Willow", true],
    ])("%s mentions me: %s", (text, isMarked) => {
      const { say, wendy, join, willow } = mountChat();
      join("Willow Tree");
      say(wendy, text.replace("#1", `#${willow}`));
      expect(log().firstChild.hasAttribute("data-mention")).toBe(isMarked);
    });

    it.each([
      [
        "민수",
        ["@민수야", "@민수님!", "@민수한테는", "@민수ㅋㅋ"],
        ["@민숙", "@민수진", "@민수아"],
      ],
      ["さくら", ["@さくらさん", "ねえ@さくら、"], ["@さくらこさん"]],
      ["राम", ["@रामजी", "@रामला"], ["@रामायण"]],
      ["Ali", ["@Ali'ye", "@Ali-san"], ["@Alice"]],
    ])("finds %s before a particle, and not in a longer name", (name, marked, unmarked) => {
      const { say, join, rename, willow, wendy } = mountChat();
      rename(willow, name);
      ["민수아", "さくらこ"].forEach(join);
      for (const text of [...marked, ...unmarked]) say(wendy, text);
      const texts = log().querySelectorAll("[data-mention] .ink-chat-text");
      expect(Array.from(texts, plain)).toEqual(marked);
    });

    it.each([
      ["hi @we{Tab}share!", "hi @Wendy share!"],
      ["@we{Enter}hi", "@Wendy hi"],
      ["@we{Tab}, hi", "@Wendy, hi"],
      ["@we{Tab} , hi", "@Wendy , hi"],
      ["/wh{Tab}we{Tab}...", "/whisper Wendy ..."],
      ["a b{ArrowLeft}{ArrowLeft} @we{Tab}c ", "a @Wendy c b"],
      ["!{ArrowLeft}@we{Tab}", "@Wendy!"],
    ])("puts one space after what it completes: %s", async (keys, text) => {
      mountChat();
      await type(keys);
      expect(field()).toHaveValue(text);
    });

    it("sends a line that ends in a whole name with one Enter, though a longer name fits", async () => {
      const { said, join } = mountChat();
      join("Wendyl");
      await type("@wendy{Enter}");
      expect(said).toEqual([["@wendy", "everyone"]]);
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

    it("sees a command through invisible marks", async () => {
      const roll = vi.fn();
      const { said, wendy } = mountChat({ commands: { roll } });
      const marks = [
        "\u200f",
        "\u200e \u061c",
        "\u2067",
        "\u200b\u2060",
        "\u00ad",
        "\u3164",
        "\u2800",
      ];
      for (const mark of marks) await enter(`${mark}/whisper Wendy hi`);
      await enter("/\u200fw\u200f \u200fWendy\u200f hi");
      expect(said).toEqual(Array(marks.length + 1).fill(["hi", wendy]));
      await enter("\u200f/roll \u200e20");
      expect(roll.mock.calls[0][0].args).toEqual(["20"]);
      await type("\u200f/mu{Tab}we{Tab}");
      expect(field()).toHaveValue("\u200f/mute Wendy ");
    });

    it("leaves the marks in a line that is no command", async () => {
      const { said } = mountChat();
      await enter("\u200fa/b");
      await enter("\u200f//b");
      expect(said.map(([text]) => text)).toEqual(["\u200fa/b", "/b"]);
    });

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

  describe("whispers", () => {
    it("gives Bo nothing that is meant for Bo Peep, who has left", async () => {
      const { said, join, leave } = mountChat();
      const [bo, peep] = [join("Bo"), join("Bo Peep")];
      leave(peep);
      for (const name of [`Bo Peep#${peep}`, "bo peep", "Bo Diddley#77", "Bo D Junior#77"]) {
        await enter(`/w ${name} the code is 4471`);
        expect(field()).toBeInvalid();
      }
      expect(said).toEqual([]);
      await enter(`/w Bo#${bo} Peep has left`);
      await enter("/w Bo we are #1 in room#3");
      expect(said).toEqual([
        ["Peep has left", bo],
        ["we are #1 in room#3", bo],
      ]);
    });

    it("gives nothing to a player who has taken the tag of one who has left", async () => {
      const { said, join, leave, wendy } = mountChat();
      join(`Wendy#${wendy}`);
      leave(wendy);
      await enter(`/w Wendy#${wendy} hi`);
      expect([said, reason()]).toEqual([[], "Nobody here has that name."]);
    });

    it("refuses a whisper with no words", async () => {
      const { said } = mountChat();
      await enter("/w Wendy");
      expect([said, reason()]).toEqual([[], "There is nothing to say."]);
    });

    it("replies to the last who whispered, after the log has dropped that line", async () => {
      const { said, say, willow, wendy, tom } = mountChat({ maxLines: 1 });
      await enter("/r hi");
      expect(reason()).toBe("Nobody has whispered to you.");
      say(tom, "one", willow);
      say(wendy, "two", willow);
      say(willow, "three", tom);
      await enter("/r hi");
      expect(said.slice(3)).toEqual([["hi", wendy]]);
    });

    it("never sends a reply to anyone but the one for whom it was begun", async () => {
      const { said, say, join, leave, willow, wendy, tom } = mountChat();
      say(wendy, "one", willow);
      await type("/r se");
      say(tom, "two", willow);
      leave(wendy);
      join("Wendy");
      await type("cret{Enter}{Enter}");
      expect([said.length, field().value, reason()]).toEqual([
        2,
        "/r secret",
        "“Wendy” is not here.",
      ]);
      await enter("/r hi");
      expect(said.at(-1)).toEqual(["hi", tom]);
    });

    it("lets the game's own /w and /r win", async () => {
      const [w, R] = [vi.fn(), vi.fn()];
      const { said } = mountChat({ commands: { w, R } });
      await enter("/w Wendy hi");
      await enter("/r 2d6");
      expect([said, w.mock.calls.length, R.mock.calls.length]).toEqual([[], 1, 1]);
    });

    it.each([
      [
        "replaced",
        { commands: { whisper: () => ({ ok: false, message: "Not here." }) } },
        "Not here.",
      ],
      [
        "turned off",
        { settings: { strings: { chat: { whisperCommand: "" } } } },
        "There is no /w.",
      ],
    ])("has no way round a whisper that is %s", async (_, props, why) => {
      const { said, say, willow, wendy } = mountChat(props);
      say(wendy, "one", willow);
      await enter("/w Wendy hi");
      expect(reason()).toContain(why);
      await enter("/r hi");
      expect([said.length, reason()]).toEqual([1, expect.stringContaining("There is no /r.")]);
    });
  });

  describe("muting", () => {
    it("goes by user, on a press of the name, and is undone by another", async () => {
      const { rename, say, wendy } = mountChat();
      say(wendy, "one");
      await userEvent.click(screen.getByRole("button", { name: "Wendy" }));
      rename(wendy, "Abigail");
      say(wendy, "two");
      expect(lines()).toEqual(["Wendy muted", "“Wendy” is muted."]);
      await userEvent.click(screen.getByRole("button", { name: "Wendy" }));
      expect(lines()[0]).toBe("Wendy one");
    });

    it("lets the game keep the list, and unmutes one who is away", async () => {
      const onMutedChange = vi.fn();
      const { leave, say, wendy } = mountChat({ muted: ["KU_2"], onMutedChange });
      say(wendy, "one");
      expect(lines()).toEqual([]);
      leave(wendy);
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
});
