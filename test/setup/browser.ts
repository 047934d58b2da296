import "inkpost/styles.css";
import { cleanup, configure } from "@testing-library/react";
import { afterEach } from "vitest";

configure({ reactStrictMode: true });
afterEach(() => {
  cleanup();
  document.documentElement.removeAttribute("data-ink-device");
});
