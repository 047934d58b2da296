// @vitest-environment jsdom
import { render, screen } from "@testing-library/react";
import { userEvent } from "@testing-library/user-event";
import { renderToString } from "react-dom/server";
import { expect, it, vi } from "vitest";
import { App } from "./app.js";

it("hydrates, predicts and names a kitcoon with no polyfill and no warning", async () => {
  const errors = vi.spyOn(console, "error");
  const container = document.body.appendChild(document.createElement("div"));
  container.innerHTML = renderToString(<App />);
  render(<App />, { container, hydrate: true });

  await userEvent.type(screen.getByLabelText("Chat"), " :sm");
  await userEvent.click(screen.getByRole("option", { name: ":smile" }));
  await userEvent.click(screen.getByRole("button", { name: "Use name tag" }));
  await userEvent.keyboard("Mittens{Enter}");
  expect(screen.getByLabelText<HTMLInputElement>("Chat").value).toBe("hi :smile");
  expect(screen.queryByText("Called Mittens")).not.toBeNull();
  expect(errors).not.toHaveBeenCalled();
});
