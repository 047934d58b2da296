import { withForwardSlashes } from "../description.js";

/** What is wrong with a description. `parseAtlas` adds the file's name. */
export class FormatProblem extends Error {}

export type RawFields = Readonly<Record<string, unknown>>;

export const isFields = (value: unknown): value is RawFields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function fieldsAt(value: unknown, label: string): RawFields {
  if (!isFields(value)) throw new FormatProblem(`${label} is missing, or is not an object.`);
  return value;
}

/** A number, which exporters also write as text. */
export function numberIn(fields: RawFields, key: string, label: string, fallback?: number): number {
  const raw = fields[key] ?? fallback;
  const value = typeof raw === "string" && raw.trim() !== "" ? Number(raw) : raw;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new FormatProblem(`${label} needs a number for "${key}".`);
}

export function pathIn(fields: RawFields, key: string, label: string, fallback?: string): string {
  const value = fields[key] ?? fallback;
  if (typeof value !== "string") throw new FormatProblem(`${label} needs a text for "${key}".`);
  return withForwardSlashes(value);
}

export function scaleIn(fields: RawFields, label: string): number {
  const scale = numberIn(fields, "scale", label, 1);
  if (scale >= 0.001 && scale <= 1000) return scale;
  throw new FormatProblem(`${label} has the scale ${scale}. It must be from 0.001 to 1000.`);
}
