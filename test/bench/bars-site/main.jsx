import "inkpost/styles.css";
import { ProgressBar } from "inkpost";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

const root = createRoot(document.getElementById("root"));
const nextFrame = () => new Promise(requestAnimationFrame);

const PlainBar = ({ value }) => (
  <div style={{ width: 120, height: 30, background: "#432" }}>
    <div style={{ width: `${value}%`, height: "100%", background: "#c42" }} />
  </div>
);

let frame = 0;

/** Gives each of 200 bars, all on the screen, a new value in each frame. Without `props` they are divs. */
window.changeBars = async ({ props, frames }) => {
  for (const end = frame + frames; frame < end; frame++) {
    await nextFrame();
    const bars = Array.from({ length: 200 }, (_, at) => {
      const value = (at + frame * 7) % 100;
      if (!props) return <PlainBar key={at} value={value} />;
      return <ProgressBar key={at} width={120} height={30} max={100} value={value} {...props} />;
    });
    flushSync(() => root.render(<div style={{ display: "flex", flexWrap: "wrap" }}>{bars}</div>));
  }
  await nextFrame();
};
