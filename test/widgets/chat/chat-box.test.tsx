import { act, render, screen } from "@testing-library/react";
import { ChatBox, GameProvider, TextEdit } from "inkpost";
import { Player, Speaker } from "inkpost/store";
import { renderToString } from "react-dom/server";
import { describe, expect, it } from "vitest";
import { createTable } from "../../net/support";
import { createScene } from "../../support/scene";
import { settle } from "../settle";
import { definitions, field, gather, lines, mountChat, reason, type } from "./support";

describe("on a store", () => {
  it("shows only what this player can hear", () => {
    const { say, willow, wendy, tom } = mountChat();
    say(tom, "far", "earshot");
    say(tom, "secret", wendy);
    say(wendy, "near", "earshot");
    say(tom, "psst", willow);
    say(tom, "all");
    expect(lines()).toEqual(["nearby Wendy near", "whispers Old Tom psst", "Old Tom all"]);
  });

  it("takes the field's limit from the Speaker", async () => {
    const scene = gather();
    const willow = scene.store.spawn("player", { speaker: { limit: 3 } });
    mountChat({}, { ...scene, willow });
    await type("Hello");
    expect(field()).toHaveValue("Hel");
  });

  it("tells a player without a Speaker that they cannot speak", async () => {
    mountChat({}, createScene());
    await type("Hello{Enter}");
    expect([field().value, reason()]).toEqual(["Hello", "You cannot speak now."]);
  });

  it("renders on a server", () => {
    const { store, willow } = gather();
    const html = renderToString(
      <GameProvider store={store} player={willow}>
        <ChatBox />
      </GameProvider>,
    );
    expect(html).toContain('role="log"');
  });

  it("speaks to `to` unless a command, under its given name, says otherwise", async () => {
    const strings = { chat: { whisperCommand: "w", earshotCommand: "" } };
    const { said, tom } = mountChat({ to: "earshot", settings: { strings } });
    await type("a{Enter}/all b{Enter}/w ol{Tab} c{Enter}/W @old tom d{Enter}/near e{Enter}");
    expect(said).toEqual([
      ["a", "earshot"],
      ["b", "everyone"],
      ["c", tom],
      ["d", tom],
    ]);
    expect(lines().at(-1)).toBe("to Old Tom Willow d");
  });

  it("keeps the name that a speaker had", () => {
    const { store, say, wendy } = mountChat();
    say(wendy, "one");
    act(() => void store.dispatch(Player.Join({ entity: wendy, name: "Abigail" })));
    say(wendy, "two");
    act(() => void store.remove(wendy));
    expect(lines()).toEqual(["Wendy one", "Abigail two"]);
  });
});

describe("on a replica", () => {
  async function seatWillow() {
    const scene = gather();
    const table = createTable({ definitions, scene, interest: { radius: 40 } });
    const { replica, wire } = table.seat("KU_1");
    render(
      <GameProvider store={replica}>
        <ChatBox />
      </GameProvider>,
    );
    await act(() => replica.ready);
    /** Keeps requests from the host until the function that it returns is called. */
    function holdRequests() {
      const held = [];
      wire.toHost = (text) => void held.push(text);
      return () => {
        wire.toHost = (text) => text;
        held.forEach(wire.inject);
      };
    }
    const removeWendy = () => scene.store.dispatch(Player.Leave({ entity: scene.wendy }));
    return { ...scene, holdRequests, removeWendy };
  }

  it("hears and whispers to a player who is out of sight", async () => {
    const { store, tom, said } = await seatWillow();
    store.dispatch(Speaker.Say({ entity: tom, text: "Hello" }));
    await type("/whisper @ol{Tab} hi{Enter}");
    await settle();
    expect(lines()).toEqual(["Old Tom Hello", "to Old Tom KU_1 hi"]);
    expect(said.at(-1)).toEqual(["hi", tom]);
  });

  it("hears a voice that carries further than the player can see", async () => {
    const { store, tom } = await seatWillow();
    store.setMany(Speaker, [{ entity: tom, earshot: 600 }]);
    store.dispatch(Speaker.Say({ entity: tom, text: "Ahoy", to: "earshot" }));
    await settle();
    expect(lines()).toEqual(["nearby Old Tom Ahoy"]);
  });

  it("sends a line once while the host is slow", async () => {
    const { holdRequests, said } = await seatWillow();
    const release = holdRequests();
    await type("Hello{Enter}{Enter}");
    expect(screen.getByText("Sending…")).toBeInTheDocument();
    release();
    await settle();
    expect(screen.queryByText("Sending…")).toBeNull();
    expect(said).toEqual([["Hello", "everyone"]]);
  });

  it("gives a refused line back with its reason, until it is edited", async () => {
    const { holdRequests, removeWendy } = await seatWillow();
    const release = holdRequests();
    await type("/whisper Wendy hi{Enter}");
    removeWendy();
    release();
    await settle();
    expect(screen.getByRole("alert")).toHaveTextContent("That player is not here.");
    expect(field()).toHaveValue("/whisper Wendy hi");
    expect(field()).toBeInvalid();
    await type("!");
    expect(screen.queryByRole("alert")).toBeNull();
  });

  it("logs a refused line when the player has typed on", async () => {
    const { holdRequests, removeWendy } = await seatWillow();
    const release = holdRequests();
    await type("/whisper Wendy hi{Enter}And");
    removeWendy();
    release();
    await settle();
    expect(lines()).toEqual(["“/whisper Wendy hi”: That player is not here."]);
    expect(field()).toHaveValue("And");
  });
});

it("gives a plain field its history", async () => {
  render(<TextEdit label="Line" history={["one", "two"]} />);
  await type("{ArrowUp}{ArrowUp}!{ArrowUp}{ArrowDown}");
  expect(field()).toHaveValue("one!");
});
