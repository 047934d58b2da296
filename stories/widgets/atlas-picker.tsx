import {
  Button,
  loadAtlas,
  ThreeSlice,
  type Atlas,
  type AtlasLocation,
  type SizedImage,
} from "inkpost";
import { useEffect, useState, type ReactNode } from "react";
import { PIXEL_SKIN } from "../support/sample-atlas.js";
import "../support/playground.css";
import "./atlas-picker.css";

const ROLES = ["cap", "filler", "endCap"] as const;
const MAX_SHOWN = 300;

interface Opened {
  name: string;
  source: AtlasLocation;
}

function open(dropped: readonly File[]): Opened | undefined {
  const main =
    dropped.find(({ name }) => !/\.(png|tex|jpe?g|webp|gif|avif)$/i.test(name)) ?? dropped[0];
  if (!main) return undefined;
  const files = Object.fromEntries(dropped.map((file) => [file.name, URL.createObjectURL(file)]));
  // With only one other file, that is the image whatever the atlas calls it.
  const image =
    dropped.length === 2 ? files[dropped.find((file) => file !== main)!.name] : undefined;
  return { name: main.name, source: { url: files[main.name]!, files, image } };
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

function Frames({ name, source }: Opened): ReactNode {
  const [atlas, setAtlas] = useState<Atlas>();
  const [error, setError] = useState<Error>();
  const [picked, setPicked] = useState<string[]>([]);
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
  const props = picked.map((frame, at) =>
    `${ROLES[at]}={${JSON.stringify(frame)}}`.replace(/\{("[^\\&]*")\}/, "$1"),
  );
  const jsx = `<ThreeSlice atlas="${name}" ${props.join(" ")} width={320} />`;
  const shown = atlas?.frameNames.filter((frame) => frame.includes(filter)).slice(0, MAX_SHOWN);
  return (
    <>
      {error && <p role="alert">{error.message.replace(source.url, name)}</p>}
      <label>
        Pick the {["start cap", "filler", "end cap, if it has its own"][picked.length % 3]}. Filter:{" "}
        <input value={filter} onChange={({ target }) => setFilter(target.value)} />
      </label>
      <div className="frames">
        {shown?.map((frame) => (
          <button
            key={frame}
            className="card"
            aria-pressed={picked.includes(frame)}
            onClick={() => setPicked(picked.length < 3 ? [...picked, frame] : [frame])}
          >
            {atlas && <Thumbnail atlas={atlas} name={frame} onError={setError} />}
            {frame}
          </button>
        ))}
      </div>
      {cap && filler && (
        <>
          <ThreeSlice atlas={source} {...{ cap, filler, endCap }} width={320} onError={setError} />
          <code className="card">{jsx}</code>
          <div>
            <Button onClick={() => navigator.clipboard.writeText(jsx).catch(setError)}>
              Copy the JSX
            </Button>
          </div>
        </>
      )}
    </>
  );
}

export function AtlasPicker(): ReactNode {
  const [opened, setOpened] = useState<Opened>({ name: "sample.json", source: PIXEL_SKIN.atlas });
  function take(files: FileList | null): void {
    const next = open(Array.from(files ?? []));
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
        take(event.dataTransfer.files);
      }}
    >
      <label className="card">
        Drop an atlas with its images here, or choose them:{" "}
        <input type="file" multiple onChange={({ target }) => take(target.files)} />
      </label>
      <Frames key={opened.source.url} {...opened} />
    </div>
  );
}
