import { render } from "@testing-library/react";
import css from "../../src/entries/styles.css?inline";
import { createPortal } from "react-dom";
import { onTestFinished } from "vitest";

function furnish(parent) {
  const page = parent.ownerDocument;
  parent.appendChild(page.createElement("style")).textContent = css;
  return parent.appendChild(page.createElement("div"));
}

function addToPage(tag) {
  const element = document.body.appendChild(document.createElement(tag));
  onTestFinished(() => element.remove());
  return element;
}

/** Leaves the library's stylesheet only where a place puts it. */
export function unstylePage() {
  for (const sheet of document.styleSheets) {
    sheet.disabled = true;
    onTestFinished(() => void (sheet.disabled = false));
  }
}

function bodyOf({ document }) {
  document.write("<!doctype html><body></body>");
  document.close();
  return document.body;
}

/** Each makes an element to mount in, beside a stylesheet of its own. */
export const PLACES = {
  "the page": () => furnish(addToPage("div")),
  "a shadow root": () => furnish(addToPage("div").attachShadow({ mode: "open" })),
  "a frame"() {
    const frame = Object.assign(addToPage("iframe"), { width: 800, height: 600 });
    frame.contentWindow.focus();
    return furnish(bodyOf(frame.contentWindow));
  },
  "a second window"() {
    const second = window.open("", "", "width=800,height=600");
    onTestFinished(() => second.close());
    return furnish(bodyOf(second));
  },
};

export const mountIn = (place, content) => render(createPortal(content, place));
