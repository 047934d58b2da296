import { ChatView, type ChatLine, type ChatViewProps } from "inkpost";
import { useState, type ReactNode } from "react";
import { emoji } from "../support/chat-words.js";

const willow = { id: 1, name: "Willow" };
const wendy = { id: 2, name: "Wendy" };
const tom = { id: 3, name: "Old Tom" };
const dictionaries = [emoji];

const HISTORY: ChatLine[] = [
  { id: 0, text: "Night is falling." },
  {
    id: 1,
    from: tom,
    text: "The hounds come on the third night, so keep that fire fed till dawn.",
  },
  { id: 2, from: wendy, text: "@Willow have you any twigs?" },
  { id: 3, from: willow, text: "A dozen" },
  { id: 4, from: wendy, text: "Tom ate the berries", kind: "whisper" },
];

/** A chat on `useState`, whose server is slow and dislikes shouting. */
export function SlowServerChat(props: ChatViewProps): ReactNode {
  const [lines, setLines] = useState(HISTORY);
  return (
    <ChatView
      self={willow.id}
      people={[willow, wendy, tom]}
      lines={lines}
      dictionaries={dictionaries}
      style={{ maxWidth: "26rem" }}
      {...props}
      onSend={async ({ text, to }) => {
        await new Promise((resolve) => setTimeout(resolve, 400));
        if (text.includes("!!")) return { ok: false, message: "Hush. The hounds will hear." };
        const kind = to === undefined ? "everyone" : "whisper";
        setLines((old) => [...old, { id: old.length, from: willow, text, kind, to }]);
        return { ok: true };
      }}
    />
  );
}
