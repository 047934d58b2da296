import type { Device } from "./control.js";

// The device is kept on the root element, where CSS can see it too.
const ATTRIBUTE = "data-ink-device";
const DEVICE_EVENT = "inkpost:device";

export function readDevice(): Device {
  return document.documentElement.getAttribute(ATTRIBUTE) === "gamepad" ? "gamepad" : "keyboard";
}

const backToKeyboard = (): void => noteDevice("keyboard");

export function noteDevice(device: Device): void {
  if (device === readDevice()) return;
  document.documentElement.setAttribute(ATTRIBUTE, device);
  for (const type of ["keydown", "pointerdown"]) {
    if (device === "gamepad") window.addEventListener(type, backToKeyboard, true);
    else window.removeEventListener(type, backToKeyboard, true);
  }
  document.dispatchEvent(new Event(DEVICE_EVENT));
}

export function subscribeDevice(listener: () => void): () => void {
  document.addEventListener(DEVICE_EVENT, listener);
  return () => document.removeEventListener(DEVICE_EVENT, listener);
}
