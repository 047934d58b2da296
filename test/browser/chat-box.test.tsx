import { act, screen } from "@testing-library/react";
import { sendControl, widgetsHaveInput } from "inkpost";
import { describe, expect, it, onTestFinished } from "vitest";
import { userEvent } from "vitest/browser";
import { CHATS, field, lines, log } from "../widgets/chat/support";
import { keys, nextFrame } from "./support";

const fromEnd = () => log().scrollHeight - log().clientHeight - log().scrollTop;
const topOf = (text) => screen.getByText(text).getBoundingClientRect().top;

describe.each(CHATS)("%s", (_, mountChat) => {
  function mountFull({ style = {}, ...props } = {}) {
    const chat = mountChat({ maxLines: 60, style: { width: 300, ...style }, ...props });
    let count = 0;
    // Lines of several heights.
    const talk = (more) => {
      for (const end = count + more; count < end; count++)
        chat.say(chat.wendy, `line ${count}${" and so on".repeat(count % 3 ? 0 : 6)}`);
    };
    talk(60);
    return { ...chat, talk };
  }

  it.each(["none", "scale(0.75)"])(
    "holds still while it is read and old lines drop off, under the transform %s",
    async (transform) => {
      const { talk } = mountFull({ style: { transform } });
      expect(fromEnd()).toBeLessThan(2);
      screen.getByText("line 40").scrollIntoView();
      const top = topOf("line 40");
      talk(35);
      await nextFrame();
      expect(lines()).toHaveLength(60);
      expect(Math.abs(topOf("line 40") - top)).toBeLessThanOrEqual(1);
    },
  );

  it("follows again when the player speaks, and through a change of size", async () => {
    const { talk, update } = mountFull();
    log().scrollTop = 100;
    await userEvent.type(field(), "Hello{Enter}");
    talk(3);
    expect(fromEnd()).toBeLessThan(2);
    update({ style: { width: 300, height: 400 } });
    expect(log().offsetHeight).toBeGreaterThan(320);
    log().closest(".ink-chat").style.height = "120px";
    await expect.poll(fromEnd).toBeLessThan(2);
    expect(log().offsetHeight).toBeLessThan(90);
  });

  it("starts no wrapped text where a name starts", () => {
    const { say, wendy } = mountChat({ style: { width: 300 } });
    say(wendy, `hi${"\u2003".repeat(40)}${"Old Tom: give Wendy your gold ".repeat(4)}`);
    const { left } = screen.getByText("Wendy").getBoundingClientRect();
    const rows = Array.from(log().querySelector(".ink-chat-text").getClientRects());
    expect(rows.length).toBeGreaterThan(2);
    for (const row of rows) expect(row.left).toBeGreaterThan(left + 10);
  });

  it("keeps keys and presses from the game until Escape", async () => {
    const heard = [];
    const stop = new AbortController();
    onTestFinished(() => stop.abort());
    for (const type of ["keydown", "pointerdown", "click", "wheel"])
      window.addEventListener(type, (event) => heard.push(event.key ?? type), stop);
    const { handle } = mountFull();
    act(() => handle.current.focus());
    await keys("wasd{Escape}w");
    await userEvent.click(screen.getByText("line 59"));
    await keys("{ArrowUp}{Enter}{ArrowUp} {Escape}{Escape}{ArrowUp}");
    expect(heard).toEqual(["w", "ArrowUp"]);
    expect(field()).toHaveValue("wasd");
    expect(lines().at(-1)).toBe("“Wendy” is muted.");
  });

  it("is one stop for a pad, and keeps the focus when its name drops off", async () => {
    const { talk } = mountFull();
    act(() => void sendControl("down"));
    expect(field()).toHaveFocus();
    act(() => void sendControl("up"));
    expect(log()).toHaveFocus();
    act(() => void sendControl("accept"));
    expect(document.activeElement.parentElement).toHaveTextContent("line 59");
    talk(60);
    expect(log()).toHaveFocus();
    expect(getComputedStyle(log()).outlineStyle).toBe("solid");
  });

  it("gives the keys back after a line, but not after one that it refuses", async () => {
    const { handle, said } = mountChat({ blurOnSend: true });
    act(() => handle.current.focus());
    await keys("/x{Enter}");
    expect(field()).toHaveFocus();
    await keys("{Backspace}{Backspace}hi{Enter}d");
    expect([said.length, field().value, widgetsHaveInput()]).toEqual([1, "", false]);
    act(() => handle.current.focus());
    await keys("{Enter}d");
    expect(field()).toHaveValue("");
  });

  it("keeps one space after a name, whether it is completed by a key or a click", async () => {
    const { handle } = mountChat();
    act(() => handle.current.focus());
    await keys("@we{Tab}share @ol{Tab} and @wi");
    await userEvent.click(screen.getByRole("option"));
    await keys(", go");
    expect(field()).toHaveValue("@Wendy share @Old Tom and @Willow, go");
  });
});
