"use client";

import { GameProvider, TextEdit, useComponent } from "inkpost";
import { createGameStore, Named } from "inkpost/store";
import { useEffect, useState, type ReactNode } from "react";
import type { UseFormRegister } from "react-hook-form";
import { NameForm } from "../name-form";
import { usePlayer } from "./required.cjs";

function createWorld() {
  const store = createGameStore();
  const player = store.spawn("player", { named: {} });
  store.spawn("lantern", { inventoryitem: { holder: player, slot: 0 } });
  return { store, player };
}

const PlayerName = () => <p>Called {useComponent(usePlayer(), Named)?.name}</p>;

export function Game({ children }: { children: ReactNode }) {
  const [{ store, player }] = useState(createWorld);
  useEffect(() => void document.body.toggleAttribute("data-hydrated", true), []);
  return (
    <GameProvider store={store} player={player}>
      {children}
      <PlayerName />
      <NameForm onName={(name) => store.dispatch(Named.SetName({ entity: player, name }))} />
    </GameProvider>
  );
}

export const Registered = ({ register }: { register: UseFormRegister<{ name: string }> }) => (
  // @ts-expect-error The manual says that TypeScript refuses `register`.
  <TextEdit label="Name" {...register("name")} />
);
