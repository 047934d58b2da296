"use client";

import type { ChatStrings } from "../settings/chat.js";
import { useSettings } from "../settings/settings.js";

export const ENGLISH_CHAT_STRINGS: Required<ChatStrings> = {
  log: "Chat log",
  field: "Chat",
  prompt: "Say something, or type / or @",
  sending: "Sending…",
  someone: "Someone",
  nearby: "nearby",
  whispers: "whispers",
  whispersTo: ({ name }) => `to ${name}`,
  said: ({ name, text }) => `${name}: ${text}`,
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
  replyCommand: "reply",
  shortWhisperCommand: "w",
  shortReplyCommand: "r",
  unknownCommand: ({ command }) => `There is no /${command}. To say it, start with //.`,
  unknownName: "Nobody here has that name.",
  ambiguousName: ({ names }) => `Say which: ${names.join(" or ")}.`,
  noWhisperer: "Nobody has whispered to you.",
  hasLeft: ({ name }) => `“${name}” is not here.`,
  nothingToSay: "There is nothing to say.",
  failed: "That was not sent.",
  cannotMute: "Only another player can be muted.",
  cannotSpeak: "You cannot speak now.",
  notSent: ({ text, why }) => `“${text}”: ${why}`,
};

export function useChatStrings(): Required<ChatStrings> {
  return { ...ENGLISH_CHAT_STRINGS, ...useSettings().strings?.chat };
}
