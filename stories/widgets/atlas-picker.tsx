import {
  Button,
  loadAtlas,
  type Atlas,
  type AtlasLocation,
  type SheetGrid,
  type SizedImage,
} from "inkpost";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import { pixelSkin } from "../support/pixel-skin/pixel-skin.js";
import { PIXEL_SKIN } from "../support/sample-atlas.js";
import { GridFields } from "./atlas-picker.grid.js";
import { InsetPreviews, Preview } from "./atlas-picker.preview.js";
import "../support/playground.css";
import "./atlas-picker.css";

const ROLES = [
  "a frame to stretch, or a start cap",
  "a filler for that cap",
  "an end cap, if it has its own",
];
const MAX_SHOWN = 300;
const IMAGE_NAME = /\.(png|jpe?g|webp|gif|avif)$/i;

interface Opened {
  name: string;
  source: AtlasLocation;
  /** The scale to start at. */
  zoom: number;
}

const SAMPLES: Record<string, Opened> = {
  "caps and fillers": { name: "sample.json", source: PIXEL_SKIN.atlas, zoom: PIXEL_SKIN.scale },
  "panels with insets": { name: "atlas.json", source: pixelSkin.atlas as AtlasLocation, zoom: 3 },
};

function open(dropped: readonly File[]): Opened | undefined {
  // A Tiled map comes before the tilesets that it links to.
  const main =
    dropped.find(({ name }) => /\.tm[xj]$/i.test(name)) ??
    dropped.find(({ name }) => !/\.(png|tex|jpe?g|webp|gif|avif)$/i.test(name)) ??
    dropped[0];
  if (!main) return undefined;
  const files = Object.fromEntries(dropped.map((file) => [file.name, URL.createObjectURL(file)]));
  // With only one other file, that is the image whatever the atlas calls it.
  const image =
    dropped.length === 2 ? files[dropped.find((file) => file !== main)!.name] : undefined;
  // Only its name marks a nine-patch, and an object URL has none.
  const url = files[main.name]! + (/\.9\.png$/i.test(main.name) ? "#.9.png" : "");
  return { name: main.name, source: { url, files, image }, zoom: 1 };
}

function Thumbnail({
  atlas,
  name,
  onError,
}: {
  atlas: Atlas;
  name: string;
  onError: (error: Error) => void;
}): ReactNode {
  const [image, setImage] = useState<SizedImage>();
  useEffect(() => void atlas.getImage(name).then(setImage, onError), [atlas, name, onError]);
  return <img src={image?.src} alt="" />;
}

function Frames({ name, source, zoom }: Opened): ReactNode {
  const [atlas, setAtlas] = useState<Atlas>();
  const [error, setError] = useState<Error>();
  const [picked, setPicked] = useState<string[]>([]);
  const [scale, setScale] = useState(zoom);
  const [filter, setFilter] = useState("");
  useEffect(() => {
    const loading = loadAtlas(source);
    loading.then(setAtlas, setError);
    return () =>
      void loading.then(
        ({ release }) => release(),
        () => {},
      );
  }, [source]);

  const [cap, filler, endCap] = picked;
  const isLone = IMAGE_NAME.test(name) && !source.grid;
  const art = { file: name, isLone, atlas: source, scale, onError: setError };
  function pick(frame: string): void {
    if (picked.includes(frame)) setPicked(picked.filter((each) => each !== frame));
    else setPicked(picked.length < ROLES.length ? [...picked, frame] : [frame]);
  }
  const shown = atlas?.frameNames.filter((frame) => frame.includes(filter)).slice(0, MAX_SHOWN);
  return (
    <>
      {error && <p role="alert">{error.message.replace(source.url, name)}</p>}
      <label>
        Pick {ROLES[picked.length % ROLES.length]}. Filter:{" "}
        <input value={filter} onChange={({ target }) => setFilter(target.value)} />
      </label>
      <div
        className="frames"
        data-cells={shown?.every((frame) => /^\d+$/.test(frame)) || undefined}
      >
        {shown?.map((frame) => (
          <button
            key={frame}
            className="card"
            aria-pressed={picked.includes(frame)}
            onClick={() => pick(frame)}
          >
            {atlas && <Thumbnail atlas={atlas} name={frame} onError={setError} />}
            {isLone ? name : frame}
          </button>
        ))}
      </div>
      <label>
        Scale:{" "}
        <input
          type="range"
          min={1}
          max={8}
          value={scale}
          onChange={({ target }) => setScale(target.valueAsNumber)}
        />{" "}
        {scale}
      </label>
      {atlas && cap && !filler && <InsetPreviews key={cap} art={art} loaded={atlas} name={cap} />}
      {cap && filler && <Preview art={art} shape={{ cap, filler, endCap }} />}
    </>
  );
}

/** The opened atlas's frames. A bare image can be cut into cells first. */
function Sheet(opened: Opened): ReactNode {
  const [grid, setGrid] = useState<SheetGrid>();
  const source = useMemo(() => ({ ...opened.source, grid }), [opened.source, grid]);
  return (
    <>
      {IMAGE_NAME.test(opened.name) && (
        <GridFields url={source.url} grid={grid} onChange={setGrid} />
      )}
      <Frames key={JSON.stringify(grid)} {...opened} source={source} />
    </>
  );
}

export function AtlasPicker(): ReactNode {
  const [opened, setOpened] = useState(SAMPLES["caps and fillers"]!);
  function take(next: Opened | undefined): void {
    if (!next) return;
    Object.values(opened.source.files ?? {}).forEach((url) => URL.revokeObjectURL(url));
    setOpened(next);
  }
  return (
    <div
      className="stack"
      style={{ maxWidth: 760 }}
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        take(open(Array.from(event.dataTransfer.files)));
      }}
    >
      <label className="card">
        Drop an atlas or a Tiled tileset with its images here, or a bare image. Or choose them:{" "}
        <input
          type="file"
          multiple
          onChange={({ target }) => take(open(Array.from(target.files ?? [])))}
        />
      </label>
      <div className="samples">
        Or try a sample:
        {Object.entries(SAMPLES).map(([label, sample]) => (
          <Button key={label} onClick={() => take(sample)}>
            {label}
          </Button>
        ))}
      </div>
      <Sheet key={opened.source.url} {...opened} />
    </div>
  );
}
