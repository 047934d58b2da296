import type { Device } from "./control.js";
import { pageOf } from "./page.js";
import { gameRoots } from "./roots.js";

// The device is kept on the root element, where CSS can see it too. The page that runs this code
// holds the true value. The game's other frames, windows and shadow roots get copies.
const ATTRIBUTE = "data-ink-device";
const DEVICE_EVENT = "inkpost:device";

export function readDevice(): Device {
  const { documentElement } = pageOf().document;
  return documentElement.getAttribute(ATTRIBUTE) === "gamepad" ? "gamepad" : "keyboard";
}

const backToKeyboard = (): void => setDevice("keyboard");

export function setDevice(device: Device): void {
  const isNew = device !== readDevice();
  // Also when the device is unchanged, because a root may have been added.
  for (const root of gameRoots()) {
    const marked = (root as Partial<Document>).documentElement ?? (root as ShadowRoot).host;
    if ((marked.getAttribute(ATTRIBUTE) ?? "keyboard") !== device)
      marked.setAttribute(ATTRIBUTE, device);
    const { window } = pageOf(root);
    for (const type of ["keydown", "pointerdown"]) {
      if (device === "gamepad") window.addEventListener(type, backToKeyboard, true);
      else window.removeEventListener(type, backToKeyboard, true);
    }
  }
  if (isNew) pageOf().document.dispatchEvent(new Event(DEVICE_EVENT));
}

export function subscribeDevice(listener: () => void): () => void {
  const { document } = pageOf();
  document.addEventListener(DEVICE_EVENT, listener);
  return () => document.removeEventListener(DEVICE_EVENT, listener);
}
