import { beforeAll, describe, expect, it } from "vitest";
import { pixelAt } from "../support/images.js";
import { engine, withEngine } from "./support";

const open = withEngine();
// One page serves them all, since loading it takes longer than any test.
let page;
beforeAll(async () => void (page = await open()));

/** A control of the page's own, outside React, with a pad resting on it. */
async function restOn(html) {
  await page.evaluate(async (html) => {
    window.control?.remove();
    await window.show(window.h(window.inkpost.GamepadControls, { key: Math.random() }));
    document.body.insertAdjacentHTML("afterbegin", html);
    window.control = document.body.firstElementChild;
  }, html);
  const send = (...controls) =>
    page.evaluate(async (controls) => {
      for (const control of controls) {
        window.flushSync(() => window.inkpost.sendControl(control));
        await new Promise(requestAnimationFrame);
      }
    }, controls);
  await send("down");
  const text = () => page.evaluate(() => window.control.value ?? window.control.textContent);
  return { ...page, send, text };
}

const holding = (text) => [
  `<input value="${text}">`,
  `<input type="password" value="${text}">`,
  `<textarea>${text}</textarea>`,
];
const editable = (text) => `<div contenteditable tabindex="0">${text}</div>`;

describe("a pad in a native field", () => {
  it.each([
    ...[...holding("ab"), editable("ab"), '<input type="email" value="ab">'].map((html) => [
      html,
      "aq",
    ]),
    ['<input type="number" value="78">', "71"],
  ])("erases and types at the end of %s", async (html, expected) => {
    const page = await restOn(html);
    await page.send("accept", "erase", "accept");
    expect([await page.text(), await page.errors()]).toEqual([expected, []]);
  });

  it.each([...holding("ab"), editable("ab")])("moves the caret in %s", async (html) => {
    const page = await restOn(html);
    await page.send("accept", "previous", "previous", "next", "accept");
    expect(await page.text()).toBe("aqb");
  });

  it("moves the caret in an email, except in Firefox", async () => {
    const page = await restOn('<input type="email" value="ab">');
    await page.send("accept", "previous", "accept");
    expect(await page.text()).toBe(engine === "firefox" ? "abq" : "aqb");
  });

  it.each(holding("a👩‍👩‍👧"))("erases an emoji whole in %s", async (html) => {
    const page = await restOn(html);
    await page.send("accept", "erase");
    expect(await page.text()).toBe("a");
  });

  it.each([...holding("a"), editable("a")])("types again once %s is emptied", async (html) => {
    const page = await restOn(html);
    await page.send("accept", "erase", "erase", "accept");
    expect(await page.text()).toBe("q");
  });

  it("types no space in a number", async () => {
    const page = await restOn('<input type="number">');
    await page.send("accept", "accept", "space", "accept");
    expect(await page.text()).toBe("11");
  });

  it("shares the field's undo with a real keyboard", async () => {
    const page = await restOn("<textarea>ab</textarea>");
    await page.send("accept", "accept");
    expect(await page.text()).toBe("abq");
    // WebKitGTK leaves Ctrl+Z to its host program.
    await page.evaluate(() => document.execCommand("undo"));
    expect(await page.text()).toBe("ab");
  });

  it("has keys that a mouse can press", async () => {
    const page = await restOn("<input>");
    await page.send("accept");
    await page.click(".ink-key:nth-child(2)");
    await page.send("accept");
    expect(await page.text()).toBe("ww");
  });
});

describe("a pad in a multiple select", () => {
  const options = Array.from({ length: 12 }, (_, at) => `<option>item ${at}</option>`).join("");
  const list = `<select multiple size="3" style="width: 200px">${options}</select>`;

  async function picture(page) {
    const [image, box] = [await page.screenshot(), await page.boxOf("select")];
    const pixels = [];
    for (let y = Math.ceil(box.top); y < box.bottom; y++)
      for (let x = Math.ceil(box.left); x < box.left + 60; x++) pixels.push(pixelAt(image, x, y));
    return pixels;
  }
  const countChanged = (one, other) =>
    one.filter(([red], at) => Math.abs(red - other[at][0]) > 48).length;

  it("shows where it is, also on options that are selected", async () => {
    const page = await restOn(list.replaceAll("<option>", "<option selected>"));
    const before = await picture(page);
    await page.send("right");
    expect(countChanged(await picture(page), before)).toBeGreaterThan(50);
    await page.send("left");
    expect(countChanged(await picture(page), before)).toBeLessThan(10);
  });

  it("scrolls along, and shows the game no mark in a label", async () => {
    const page = await restOn(list);
    await page.evaluate(() => {
      const { control } = window;
      control.onchange = () => (window.heard = [...control.selectedOptions].map((o) => o.label));
    });
    await page.send(...Array(11).fill("right"), "accept");
    const [heard, hiddenBelow] = await page.evaluate(() => {
      const { scrollHeight, scrollTop, clientHeight } = window.control;
      return [window.heard, scrollHeight - scrollTop - clientHeight];
    });
    expect(heard).toEqual(["item 11"]);
    expect(hiddenBelow).toBeLessThan(8);
    const left = await page.evaluate(() => (window.control.blur(), window.control.innerHTML));
    expect(left).toBe(options);
  });
});

it("a pad steps a colour", async () => {
  const page = await restOn('<input type="color" value="#ff0000">');
  await page.send("right");
  expect(await page.text()).toBe("#ff8000");
});
