"use client";

import type { ChatStrings } from "../settings/chat.js";
import { useSettings } from "../settings/settings.js";

const ENGLISH_CHAT_STRINGS: ChatStrings = {
  log: "Chat log",
  field: "Chat",
  prompt: "Say something, or type / or @",
  sending: "Sending…",
  someone: "Someone",
  nearby: "nearby",
  whispers: "whispers",
  whispersTo: ({ name }) => `to ${name}`,
  mention: "Mentions you:",
  mute: ({ name }) => `Mute ${name}`,
  unmute: ({ name }) => `Unmute ${name}`,
  hidden: "muted",
  muted: ({ name }) => `“${name}” is muted.`,
  unmuted: ({ name }) => `“${name}” is no longer muted.`,
  whisperCommand: "whisper",
  earshotCommand: "near",
  everyoneCommand: "all",
  muteCommand: "mute",
  unmuteCommand: "unmute",
  unknownCommand: ({ command }) => `There is no /${command}. To say it, start with //.`,
  unknownName: "Nobody here has that name.",
  ambiguousName: ({ names }) => `Say which: ${names.join(" or ")}.`,
  cannotMute: "Only another player can be muted.",
  cannotSpeak: "You cannot speak now.",
  notSent: ({ text, why }) => `“${text}”: ${why}`,
};

export function useChatStrings(): ChatStrings {
  return { ...ENGLISH_CHAT_STRINGS, ...useSettings().strings?.chat };
}
