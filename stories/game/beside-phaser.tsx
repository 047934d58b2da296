import { TextEdit } from "inkpost";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { HedgehogScene, startPhaser } from "./phaser-scene.js";

export function BesidePhaser({ onScene }: { onScene?: (scene: HedgehogScene) => void }): ReactNode {
  const stage = useRef<HTMLDivElement>(null);
  const [draft, setDraft] = useState("");
  const [said, setSaid] = useState(
    "WASD or the arrows walk, Space hops. Click the field to chat, Escape to leave it.",
  );
  useEffect(() => {
    const scene = new HedgehogScene();
    onScene?.(scene);
    return startPhaser(stage.current as HTMLElement, scene);
  }, [onScene]);

  return (
    <div className="stack" style={{ maxWidth: 640 }}>
      <div style={{ position: "relative", height: 300 }}>
        <div ref={stage} />
        <TextEdit
          label="Chat"
          prompt="Say something"
          value={draft}
          onChange={setDraft}
          onSubmit={(text) => {
            setSaid(`The hedgehog says: ${text}`);
            setDraft("");
          }}
          style={{ position: "absolute", inset: "auto 16px 16px" }}
        />
      </div>
      <output>{said}</output>
    </div>
  );
}
