import { Button, TextEdit } from "inkpost";
import { createReplica, createWebSocketTransport, type Replica } from "inkpost/net";
import { useEffect, useState, type ReactNode } from "react";
import { definitions } from "../../examples/shared-world.js";
import { PlayerScreen } from "./screen.js";

export function OnAServer({ url }: { url: string }): ReactNode {
  const [player, setPlayer] = useState<{ name: string; replica: Replica }>();
  useEffect(() => player?.replica.close, [player]);
  if (player) return <PlayerScreen {...player} />;

  function join(fields: FormData): void {
    const name = String(fields.get("name"));
    const connect = () =>
      createWebSocketTransport(new WebSocket(`${url}?${new URLSearchParams({ name })}`));
    setPlayer({ name, replica: createReplica(connect, definitions) });
  }

  return (
    <form className="stack" action={join}>
      <p>
        Run <code>npm run server</code>, then join from two tabs under different names.
      </p>
      <TextEdit label="Your name" showLabel name="name" limit={20} required />
      <div>
        <Button type="submit" primary>
          Join
        </Button>
      </div>
    </form>
  );
}
