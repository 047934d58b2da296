import { Button, Icon, NineSlice, ThreeSlice, type Atlas, type AtlasLocation } from "inkpost";
import type { Insets } from "inkpost/atlas";
import { useEffect, useState, type ElementType, type ReactNode } from "react";
import { InsetEditor } from "./atlas-picker.insets.js";

type FrameImage = Awaited<ReturnType<Atlas["getImage"]>>;

/** What every slice of the opened atlas is given. */
export interface Art {
  /** The atlas's name in the JSX. */
  file: string;
  /** Whether it is a browser's image, which a slice takes with no `atlas`. */
  isLone: boolean;
  atlas: AtlasLocation;
  scale: number;
  onError: (error: Error) => void;
}

function toCode(value: unknown): string {
  if (typeof value !== "object") return JSON.stringify(value);
  const fields = Object.entries(value!).map(([key, each]) => `${key}: ${toCode(each)}`);
  return `{ ${fields.join(", ")} }`;
}

function toAttribute([name, value]: [string, unknown]): string {
  if (value === true) return name;
  if (name !== "atlas" && typeof value === "string" && /^(0|[1-9]\d{0,8})$/.test(value))
    return `${name}={${value}}`;
  const code = toCode(value);
  // A JSX string has no escapes, and reads `&` as the start of an entity.
  if (typeof value === "string")
    return /[\\&]/.test(code) ? `${name}={${code}}` : `${name}=${code}`;
  return `${name}={${code}}`;
}

type Shape =
  | { cap: string; filler: string; endCap?: string }
  | { image: string; insets: Partial<Insets>; height?: number }
  | { image: string };

function tagOf(shape: Shape): "NineSlice" | "ThreeSlice" | "Icon" {
  if ("height" in shape) return "NineSlice";
  return "cap" in shape || "insets" in shape ? "ThreeSlice" : "Icon";
}

/** A live widget and its JSX, from the same props. */
export function Preview({ art, shape }: { art: Art; shape: Shape }): ReactNode {
  const { file, isLone, atlas, scale, onError } = art;
  const [copied, setCopied] = useState<string>();
  const tag = tagOf(shape);
  const Widget = { Icon, NineSlice, ThreeSlice }[tag] as ElementType;
  const props = {
    ...shape,
    ...(scale > 1 && { scale, pixelated: true }),
    ...(tag !== "Icon" && { width: 320 }),
  };
  const named = atlas.grid ? { url: file, grid: atlas.grid } : file;
  const attributes = Object.entries(
    isLone ? { ...props, ...("image" in props && { image: file }) } : { atlas: named, ...props },
  )
    .filter(([, value]) => value !== undefined)
    .map(toAttribute);
  const jsx = `<${tag} ${attributes.join(" ")} />`;
  const copy = (): void =>
    void navigator.clipboard.writeText(jsx).then(() => setCopied(jsx), onError);
  return (
    <section className="slice-preview" aria-label={tag}>
      <Widget {...props} {...{ atlas, onError }} />
      <Button onClick={copy}>{copied === jsx ? "Copied" : "Copy the JSX"}</Button>
      <code className="card">{jsx}</code>
    </section>
  );
}

function guessInsets({ width, height }: FrameImage): Insets {
  const [across, down] = [Math.floor(width / 3), Math.floor(height / 3)];
  return { left: across, right: across, top: down, bottom: down };
}

/** One frame with insets to drag, which start as its file's, and the widgets that draw it. */
export function InsetPreviews({
  art,
  loaded,
  name,
}: {
  art: Art;
  loaded: Atlas;
  name: string;
}): ReactNode {
  const { onError } = art;
  const [image, setImage] = useState<FrameImage>();
  const [dragged, setDragged] = useState<Insets>();
  useEffect(() => void loaded.getImage(name).then(setImage, onError), [loaded, name, onError]);
  if (!image) return null;
  const insets = dragged ?? image.insets ?? guessInsets(image);
  const { left, right } = insets;
  return (
    <div className="inset-previews">
      <InsetEditor image={image} insets={insets} onChange={setDragged} />
      <div>
        <Preview art={art} shape={{ image: name }} />
        <Preview art={art} shape={{ image: name, insets, height: 120 }} />
        <Preview art={art} shape={{ image: name, insets: { left, right } }} />
      </div>
    </div>
  );
}
