import { pageOf } from "./page.js";

// A page cannot list the windows that it opened, so each widget answers this event with its own node.
const FIND_ROOTS_EVENT = "inkpost:roots";

/** Makes the document or shadow root of `node` known to pads, until the returned function is called. */
export function registerRoot(node: Node): () => void {
  const { document } = pageOf();
  const answer = (event: Event): unknown => (event as CustomEvent<Node[]>).detail.push(node);
  document.addEventListener(FIND_ROOTS_EVENT, answer);
  return () => document.removeEventListener(FIND_ROOTS_EVENT, answer);
}

/** The page that runs this code, and then each document and shadow root that holds a widget. */
export function gameRoots(): (Document | ShadowRoot)[] {
  const { document } = pageOf();
  const nodes: Node[] = [];
  document.dispatchEvent(new CustomEvent(FIND_ROOTS_EVENT, { detail: nodes }));
  const roots = new Set<Document | ShadowRoot>([document]);
  for (const node of nodes) {
    const window = node.ownerDocument?.defaultView;
    if (!node.isConnected || !window || window.closed) continue;
    roots.add(window.document).add(node.getRootNode() as Document | ShadowRoot);
  }
  return [...roots];
}

/** The outermost document of the game that has the system's focus, if one has. */
export function focusedDocument(): Document | undefined {
  return gameRoots().find((root): root is Document => "hasFocus" in root && root.hasFocus());
}
