import "inkpost/styles.css";
import { WorldAnchor, WorldLayer } from "inkpost";
import { createRef } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

const root = document.getElementById("root");
const nextFrame = () => new Promise(requestAnimationFrame);
const project = ({ x, y }) => ({ x: x * 32, y: y * 32 });

let time = 0;

/** Each walks its own circle at about 100 pixels a second, so they keep passing one another. */
function positionOf(entity) {
  const angle = entity + time * (entity % 2 ? 1 : -1);
  // The first 300 are on the screen.
  const x = entity < 300 ? 4 + ((entity * 7.31) % 32) : 100 + entity;
  return { x: x + 3 * Math.cos(angle), y: 4 + ((entity * 3.77) % 15) + 3 * Math.sin(angle) };
}

function mountLayer(count) {
  const handle = createRef();
  const labels = Array.from({ length: count }, (_, entity) => (
    <WorldAnchor key={entity} at={entity} className="label">{`Walker ${entity}`}</WorldAnchor>
  ));
  flushSync(() =>
    createRoot(root).render(
      <WorldLayer project={project} motion={{ positionOf }} handle={handle}>
        {labels}
      </WorldLayer>,
    ),
  );
  return () => handle.current.update();
}

/** Writes the transforms, and neither hides nor sorts. */
function mountByHand(count) {
  const styles = Array.from({ length: count }, (_, entity) => {
    const label = root.appendChild(document.createElement("div"));
    label.textContent = `Walker ${entity}`;
    label.className = "label by-hand";
    return label.style;
  });
  return () =>
    styles.forEach((style, entity) => {
      const { x, y } = project(positionOf(entity));
      style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
    });
}

let update;

window.moveLabels = async ({ isByHand, count, frames }) => {
  update ??= (isByHand ? mountByHand : mountLayer)(count);
  for (let frame = 0; frame < frames; frame++) {
    await nextFrame();
    time += 1 / 60;
    update();
  }
  await nextFrame();
};
