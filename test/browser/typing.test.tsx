import { TextEdit } from "inkpost";
import { useState } from "react";
import { describe, expect, it, vi } from "vitest";
import { page } from "vitest/browser";
import { emoji, ime, keys, mountField, options, paste } from "./support";

const DIGITS = "0123456789";
const [UNDO, REDO] = [
  "{ControlOrMeta>}z{/ControlOrMeta}",
  "{ControlOrMeta>}{Shift>}z{/Shift}{/ControlOrMeta}",
];

function LateEcho({ first = "", ...props }) {
  const [value, setValue] = useState(first);
  return (
    <TextEdit
      {...props}
      value={value}
      data-echo={value}
      onChange={(text) => setTimeout(setValue, 50, text)}
    />
  );
}

describe("with an IME", () => {
  it("leaves Down and Enter to the composition while the list is open", async () => {
    const { input, submitted } = await mountField({
      dictionaries: [{ delimiter: ":", minChars: 1, words: ["こあ", "こい"] }],
    });
    await keys(":");
    await ime.compose("こ");
    await ime.key("ArrowDown");
    await ime.key("Enter");
    expect(page.getByRole("option", { selected: true }).element().textContent).toBe(":こあ");
    expect([input.value, submitted()]).toEqual([":こ", []]);
  });

  it("does not submit on the Enter that Safari sends after the composition", async () => {
    const { submitted } = await mountField();
    await ime.compose("にほん");
    await ime.commit("日本");
    await ime.key("Enter");
    expect(submitted()).toEqual([]);
    await keys("{Enter}");
    expect(submitted()).toEqual(["日本"]);
  });

  it("goes on editing when Escape cancels a composition", async () => {
    const { input, shown } = await mountField({ defaultValue: "ab" });
    await ime.compose("한");
    await ime.key("Escape");
    await ime.compose("");
    expect([shown(), input.closest(".ink-field").dataset.state]).toEqual(["ab|", "editing"]);
  });

  it("shows more than the limit while composing, but never reports it", async () => {
    const onChange = vi.fn();
    const { shown } = await mountField({ limit: 2, onChange });
    await ime.compose("nihao");
    expect(shown()).toBe("nihao|");
    await ime.commit("你好");
    expect([shown(), onChange.mock.calls]).toEqual(["你好|", [["ni"], ["你好"]]]);
  });

  it("cuts a composition that a blur ends", async () => {
    const { input } = await mountField({ limit: 3 });
    await ime.compose("あいうえお");
    input.blur();
    expect(input.value).toBe("あいう");
  });

  it("cuts the composition, and not the text after it", async () => {
    const { shown, caretTo } = await mountField({ limit: 3, defaultValue: "ab" });
    caretTo(1);
    await ime.compose("にほん");
    await ime.commit("日本");
    expect(shown()).toBe("a日|b");
  });

  it("is not broken by a parent that echoes late", async () => {
    const { input } = await mountField({}, undefined, LateEcho);
    const starts = vi.fn();
    input.addEventListener("compositionstart", starts);
    await ime.compose("か");
    await ime.compose("かき");
    await expect.poll(() => input.dataset.echo).toBe("かき");
    await ime.commit("かき");
    expect([input.value, starts.mock.calls.length]).toEqual(["かき", 1]);
  });

  it("formats what Android sends as a composition", async () => {
    const { shown } = await mountField({ format: "* *" });
    await ime.compose("C1");
    await ime.commit("C1");
    expect(shown()).toBe("C 1|");
  });

  it("filters an unfinished composition when its form is submitted", async () => {
    let sent;
    const Form = ({ children }) => (
      <form
        onSubmit={(event) => (event.preventDefault(), (sent = new FormData(event.target).get("n")))}
      >
        {children}
      </form>
    );
    const { input } = await mountField({ validChars: DIGITS, name: "n" }, Form);
    await ime.compose("12a");
    input.form.requestSubmit();
    expect([sent, input.value]).toEqual(["12", "12"]);
  });

  it("predicts while composing, and lets a tap take the word", async () => {
    const { shown } = await mountField({ dictionaries: [emoji] });
    await ime.compose(":smi");
    await page.getByRole("option", { name: ":smirk:" }).click();
    expect([shown(), options()]).toEqual([":smirk:|", []]);
  });

  it("refuses a character that arrives after key code 229", async () => {
    const { shown } = await mountField({ validChars: DIGITS, defaultValue: "1" });
    await ime.key("Unidentified");
    await ime.commit("a");
    expect(shown()).toBe("1|");
  });
});

it("keeps the caret under a parent that echoes late", async () => {
  const { input, shown, caretTo } = await mountField({ first: "held" }, undefined, LateEcho);
  caretTo(3);
  await keys("lx");
  await expect.poll(() => input.dataset.echo).toBe("hellxd");
  expect(shown()).toBe("hellx|d");
});

describe("undo", () => {
  it("takes back an accepted suggestion, and redo restores it", async () => {
    const { shown } = await mountField({ dictionaries: [emoji] });
    await keys(`hi :smi{Enter}${UNDO}`);
    expect(shown()).toBe("hi :smi|");
    await keys(REDO);
    expect(shown()).toBe("hi :smile:|");
  });

  it("takes back a filtered paste", async () => {
    const { input } = await mountField({ validChars: /[a-z]/ });
    await keys("ab");
    await paste("c1d");
    expect(input.value).toBe("abcd");
    await keys(UNDO);
    expect(input.value).toBe("ab");
  });

  it("takes back a deletion across a format's literal", async () => {
    const { shown } = await mountField({ format: "**-**" });
    await keys("1234{ArrowLeft}{ArrowLeft}{Backspace}");
    expect(shown()).toBe("1|3-4");
    await keys(UNDO);
    expect(shown()).toBe("12-|34");
  });

  it("works from the browser's own menu too", async () => {
    const { input } = await mountField();
    await keys("ab");
    document.execCommand("undo");
    expect(input.value).toBe("");
  });
});

describe("a paste", () => {
  it("is filtered before it is cut", async () => {
    const { input } = await mountField({ limit: 3, validChars: DIGITS });
    await paste("1-2-3-4");
    expect(input.value).toBe("123");
  });

  it("of a joined emoji goes in whole or not at all", async () => {
    const { input } = await mountField({ limit: 8 });
    await paste("👨‍👩‍👧");
    await paste("👨‍👩‍👧");
    expect(input.value).toBe("👨‍👩‍👧");
  });

  it("of 5 MB never reaches the element", async () => {
    const { input } = await mountField({ limit: 4 });
    const lengths = [];
    window.addEventListener("input", () => lengths.push(input.value.length), {
      capture: true,
      once: true,
    });
    await paste("abcde".repeat(1e6));
    expect([input.value, lengths]).toEqual(["abcd", []]);
  });

  it.each([false, true])(
    "is cut to what the box shows (several lines: %s)",
    async (allowNewline) => {
      const { input } = await mountField({
        regionLimit: true,
        allowNewline,
        rows: 2,
        style: { width: 160 },
      });
      const lengthAfter = async (letter) => {
        input.select();
        await paste(letter.repeat(200));
        expect([input.scrollWidth, input.scrollHeight]).toEqual([
          input.clientWidth,
          input.clientHeight,
        ]);
        return input.value.length;
      };
      const wide = await lengthAfter("W");
      expect(wide).toBeGreaterThan(3);
      expect(await lengthAfter("i")).toBeGreaterThan(2 * wide);
    },
  );
});

it("edits right-to-left text in its middle", async () => {
  const { shown, caretTo } = await mountField({ dir: "rtl", defaultValue: "שלם", limit: 4 });
  caretTo(2);
  await ime.commit("וו");
  expect(shown()).toBe("שלו|ם");
});

it("a forced field takes the typing back after losing the focus", async () => {
  const { input } = await mountField({ forceEdit: true });
  await keys("a{Escape}");
  input.blur();
  await keys("b");
  expect(input.value).toBe("ab");
});
