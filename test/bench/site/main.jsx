import "inkpost/styles.css";
import {
  bindValue,
  GameProvider,
  loadAtlas,
  NineSlice,
  ProgressBar,
  TextEdit,
  ThreeSlice,
} from "inkpost";
import { decodeKtex } from "inkpost/atlas";
import { createBareStore, definePrefab, Transform } from "inkpost/store";
import { createWordPredictor } from "inkpost/text";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

const root = createRoot(document.getElementById("root"));
const show = (content) => flushSync(() => root.render(content));

/** Settles just after the next frame's style, layout and paint. */
const painted = () =>
  new Promise((done) =>
    requestAnimationFrame(() => scheduler.postTask(done, { priority: "user-blocking" })),
  );

/** The main thread's time for `change`, from the start of a frame to the end of its paint. */
async function timeFrame(change) {
  await painted();
  await painted();
  return new Promise((done) =>
    requestAnimationFrame(() => {
      const start = performance.now();
      flushSync(change);
      scheduler.postTask(() => done(performance.now() - start), { priority: "user-blocking" });
    }),
  );
}

const timeRender = (content) => timeFrame(() => root.render(content));

/** How long `job` takes, and the longest that it keeps other tasks waiting. */
async function watchBlocking(job) {
  const start = performance.now();
  let [last, longest] = [start, 0];
  const beat = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(beat);
  await job();
  beat();
  clearInterval(timer);
  return { total: performance.now() - start, longest };
}

Object.assign(window, {
  async timeBars({ kind, images, shift }) {
    const bars = (width) => (
      <div style={{ width }}>
        {Array.from({ length: 1000 }, (_, at) => {
          if (kind.startsWith("plain"))
            return <div key={at} className={kind} style={{ width: width + (at % 50) }} />;
          if (kind === "nine")
            return (
              <NineSlice
                key={at}
                image="/files/96.png"
                insets={8}
                width={width + (at % 50)}
                height={30}
              />
            );
          return (
            <ThreeSlice
              key={at}
              width={width + (at % 50)}
              height={30}
              {...(kind === "images" && images)}
            />
          );
        })}
      </div>
    );
    show(null);
    const mount = await timeRender(bars(200));
    return { mount, resize: await timeRender(bars(300 + shift)) };
  },

  /** The frames in which every one of 200 bars, all on the screen, gets a new value from the store. */
  async timeProgress(frames) {
    const mover = definePrefab({ name: "mover", components: [Transform] });
    const store = createBareStore({ components: [Transform], prefabs: [mover] });
    const entities = Array.from({ length: 200 }, () => store.spawn("mover"));
    show(
      <GameProvider store={store}>
        <div style={{ display: "flex", flexWrap: "wrap" }}>
          {entities.map((entity) => (
            <ProgressBar
              key={entity}
              width={120}
              height={30}
              max={100}
              bind={bindValue(entity, Transform, ({ x }) => x)}
            />
          ))}
        </div>
      </GameProvider>,
    );
    const times = [];
    for (let frame = 0; frame < frames; frame++) {
      const moves = entities.map((entity, at) =>
        Transform.SetPosition({ entity, x: (at + frame * 7) % 100, y: 0 }),
      );
      times.push(await timeFrame(() => moves.forEach((move) => store.dispatch(move))));
    }
    return times;
  },

  async timeTexture(url) {
    const description =
      '<Atlas><Elements><Element name="a" u1="0" u2="0.05" v1="0" v2="0.05"/></Elements></Atlas>';
    const source = { url: `data:,${encodeURIComponent(description)}`, image: url };
    await painted();
    const loading = await watchBlocking(async () => (await loadAtlas(source)).getImage("a"));
    const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
    return { loading, decoding: await watchBlocking(() => decodeKtex(bytes)) };
  },

  async timeDictionary(text) {
    const words = text.split("\n");
    await painted();
    const predictor = createWordPredictor();
    const adding = await watchBlocking(() => predictor.addDictionary({ words, minChars: 1 }));
    const firstKey = await watchBlocking(() => predictor.refreshPredictions("e"));
    const indexing = await watchBlocking(predictor.whenIndexed);
    show(
      <>
        <input id="plain" />
        <TextEdit id="ours" dictionaries={[{ words, minChars: 1 }]} />
      </>,
    );
    window.keyTimes = { plain: [], ours: [] };
    const onKey = ({ target, timeStamp }) =>
      painted().then(() => window.keyTimes[target.id].push(performance.now() - timeStamp));
    window.addEventListener("keydown", onKey, true);
    return { adding, firstKey, indexing };
  },
});
