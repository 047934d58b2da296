import { describe } from "vitest";
import { temporaryFolder } from "../support/child";
import { testAnyStorage, testSharedStorage } from "./suite";

describe("files", () => testSharedStorage(temporaryFolder));

describe("a StateStorage", () =>
  testAnyStorage((items = new Map()) => ({
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => void items.set(key, text),
  })));

describe("a SaveStorage", () =>
  testAnyStorage((items = new Map()) => ({
    read: async (key) => items.get(key) ?? null,
    async replace({ key, expected, text, backupKey }) {
      if ((items.get(key) ?? null) !== expected) return false;
      if (expected !== null) items.set(backupKey, expected);
      items.set(key, text);
      return true;
    },
  })));
