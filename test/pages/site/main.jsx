import "inkpost/styles.css";
import * as inkpost from "inkpost";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

const root = createRoot(document.getElementById("root"));

window.inkpost = inkpost;
window.sliceErrors = [];

/** Draws slices from their props, each in a wrapper, and waits for their images. */
window.drawSlices = async (rows) => {
  const slices = rows.map(({ wrapper, ...props }, at) => (
    <div key={at} {...wrapper}>
      <inkpost.ThreeSlice {...props} onError={(error) => window.sliceErrors.push(error.message)} />
    </div>
  ));
  flushSync(() => root.render(<div key={Math.random()}>{slices}</div>));
  while (document.querySelector('[data-images="loading"]'))
    await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
};
