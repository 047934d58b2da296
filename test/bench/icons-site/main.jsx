import "inkpost/styles.css";
import { Icon } from "inkpost";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

const root = createRoot(document.getElementById("root"));
const show = (content) => flushSync(() => root.render(content));

/** Settles just after the next frame's style, layout and paint. */
const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

/** One class holds the sheet and the size, and each sprite has only its position. */
async function showSprites({ url, frames }) {
  const sheet = Object.assign(new Image(), { src: url });
  document.getElementById("sprites").textContent =
    `.sprite { display: inline-block; width: 32px; height: 32px; background-image: url(${url}) }`;
  show(
    <div>
      {Object.entries(frames).map(([name, { x, y }]) => (
        <span key={name} className="sprite" style={{ backgroundPosition: `${-x}px ${-y}px` }} />
      ))}
    </div>,
  );
  await new Promise((done) => sheet.addEventListener("load", done));
}

function showIcons(atlas, names) {
  show(
    <div>
      {names.map((name) => (
        <Icon key={name} atlas={atlas} image={name} />
      ))}
    </div>,
  );
  // The icons of one page are shown together, which `shownCount` confirms.
  const last = document.querySelector(".ink-icon:last-child");
  return new Promise((done) =>
    new MutationObserver(done).observe(last, { attributeFilter: ["data-images"] }),
  );
}

Object.assign(window, {
  async clear() {
    show(null);
    await painted();
  },

  /** Makes the function that is timed, so that sending its arguments is not. */
  prepare({ atlas, names, isPlain }) {
    window.showAll = async () => {
      await (isPlain ? showSprites(atlas) : showIcons(atlas, names));
      window.shownCount = document.querySelectorAll('.sprite, [data-images="ready"]').length;
      await painted();
    };
  },
});
