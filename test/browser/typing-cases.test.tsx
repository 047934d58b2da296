import { render } from "@testing-library/react";
import { Console, TextEdit } from "inkpost";
import { StrictMode } from "react";
import { describe, expect, it, vi } from "vitest";
import { page } from "vitest/browser";
import { ime, keys, mountField, options } from "./support";

describe("a mention", () => {
  const dictionaries = [{ delimiter: "@", minChars: 1, words: ["小明", "example"] }];

  it("opens the list after Chinese, and not inside an address", async () => {
    await mountField({ dictionaries });
    await ime.commit("你好@小");
    await expect.poll(options).toEqual(["@小明"]);
    await keys(" me@ex");
    expect(options()).toEqual([]);
  });

  it("leaves the Chinese sentence after it", async () => {
    const { shown, caretTo } = await mountField({ dictionaries, defaultValue: "今天一起去打猎吧" });
    caretTo(0);
    await ime.commit("@小");
    await keys("{Tab}");
    expect(shown()).toBe("@小明|今天一起去打猎吧");
  });
});

describe("the game's own text in a Turkish page", () => {
  const inTurkish = (props) => (
    <StrictMode>
      <div lang="tr">
        <TextEdit label="City" format="**-***" upperCase {...props} />
      </div>
    </StrictMode>
  );

  it.each(["value", "defaultValue"])("has Turkish capitals as a first %s", (name) => {
    const onChange = vi.fn();
    const { getByRole } = render(inTurkish({ [name]: "izmir", onChange }));
    expect([getByRole("textbox").value, onChange.mock.calls]).toEqual(["İZ-MİR", []]);
  });

  it("has them in a later value, also one that differs only in Turkish", () => {
    const { getByRole, rerender } = render(inTurkish({ value: "" }));
    rerender(inTurkish({ value: "sır" }));
    expect(getByRole("textbox").value).toBe("SI-R");
    rerender(inTurkish({ value: "sir" }));
    expect(getByRole("textbox").value).toBe("Sİ-R");
  });

  it("follows the field's own lang first", () => {
    const { getByRole } = render(inTurkish({ value: "izmir", lang: "en" }));
    expect(getByRole("textbox").value).toBe("IZ-MIR");
  });
});

it("keeps a line typed in place of a recalled one as the console's draft", async () => {
  render(<Console onRun={() => {}} history={["one", "two", "three"]} />);
  const field = page.getByRole("combobox");
  await field.click();
  await keys("{ArrowUp}{ArrowUp}");
  expect(field.element().value).toBe("two");
  await keys("{Backspace>3/}new{ArrowUp}");
  expect(field.element().value).toBe("three");
  await keys("{ArrowDown>4/}");
  expect(field.element().value).toBe("new");
});
