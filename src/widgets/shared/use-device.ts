"use client";

import { useSyncExternalStore } from "react";
import type { Device } from "../../input/control.js";
import { readDevice, subscribeDevice } from "../../input/device.js";

/** The device that the player last used, for showing the right buttons. */
export function useDevice(): Device {
  return useSyncExternalStore<Device>(subscribeDevice, readDevice, () => "keyboard");
}
