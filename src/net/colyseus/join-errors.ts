import { ConnectionError } from "../replica/reconnector.js";

// The reason is put in the message, since Colyseus drops an error's code between processes.
const OUR_MESSAGE = /^Inkpost (\S+): (.*)$/s;

/** Colyseus's own final refusals, with their code in 0.16 and in later versions. */
const REFUSALS = [
  {
    code: 4215,
    status: 525,
    text: "onAuth failed",
    message: "The server did not let this user in.",
  },
  {
    code: 4210,
    status: 520,
    text: "provided room name",
    message: "The server defines no room of that name.",
  },
];

/** What a room throws, so that the joining client learns the reason. */
export class JoinError extends Error {
  constructor(reason: string, message: string) {
    super(`Inkpost ${reason}: ${message}`);
  }
}

/** Turns a failed join into a `ConnectionError`, where its reason is known. */
export function explainJoinError(error: unknown): unknown {
  const { code, message: text } = (error ?? {}) as { code?: unknown; message?: unknown };
  const [, reason, message = ""] = OUR_MESSAGE.exec(String(text)) ?? [];
  if (reason) return new ConnectionError({ reason, message });
  // Cloudflare gives the same statuses for an outage, so the text must match too.
  const refusal = REFUSALS.find(
    (known) => code === known.code || (code === known.status && String(text).includes(known.text)),
  );
  return refusal
    ? new ConnectionError({ reason: "JOIN_REFUSED", message: refusal.message })
    : error;
}
