import "inkpost/styles.css";
import { loadAtlas, TextEdit, ThreeSlice } from "inkpost";
import { decodeKtex } from "inkpost/atlas";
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

/** The main thread's time for a render, from the start of a frame to the end of its paint. */
async function timeRender(content) {
  await painted();
  await painted();
  return new Promise((done) =>
    requestAnimationFrame(() => {
      const start = performance.now();
      show(content);
      scheduler.postTask(() => done(performance.now() - start), { priority: "user-blocking" });
    }),
  );
}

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
          if (kind === "plain")
            return <div key={at} className="plain" style={{ width: width + (at % 50) }} />;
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
