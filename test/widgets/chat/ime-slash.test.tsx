import userEvent from "@testing-library/user-event";
import { describe, expect, it } from "vitest";
import { CHATS, enter, field, options, reason, type } from "./support";

describe.each(CHATS)("%s, with an IME's character for the slash", (_, mountChat) => {
  it.each(["・", "･", "、"])("offers the commands after %s, and writes a slash", async (slash) => {
    mountChat();
    await type(slash);
    expect(options()).toContain("/whisper");
    await userEvent.keyboard("wh{Tab}");
    expect(field()).toHaveValue("/whisper ");
  });

  it("whispers", async () => {
    const { said, wendy } = mountChat();
    const typed = ["・whisper Wendy 1", "・ｗ\u3000＠Wendy\u30001", "\u200f、w Wendy 1"];
    for (const line of typed) await enter(line);
    expect(said).toEqual(typed.map(() => ["1", wendy]));
  });

  it("says ordinary text as it is", async () => {
    const { said } = mountChat();
    const typed = [
      "・・・",
      "・りんご 3個",
      "・apple pie",
      "・www",
      "・すごいw",
      "、好",
      "a・w Wendy",
    ];
    for (const line of typed) await enter(line);
    expect(said).toEqual(typed.map((line) => [line, "everyone"]));
  });

  it.each(["・wisper", "・whipser", "・うぃｓぺｒ", "・wさくら", "、w@Wendy"])(
    "never says a line that starts with %s",
    async (start) => {
      const { said } = mountChat({ settings: { strings: { refusal: ({ reason }) => reason } } });
      await enter(`${start} Wendy 4471`);
      expect([said, reason()]).toEqual([[], "UNKNOWN_COMMAND"]);
    },
  );
});
