// A widget may live in a shadow root, a frame or a second window, so it never reaches for the globals.

/** The document and the window that a node is in. */
export interface DocumentAndWindow {
  readonly document: Document;
  readonly window: Window & typeof globalThis;
}

/** The page of `node`. Without one, as for a call from the game, it is the page that runs this code. */
export function pageOf(node?: Node | null): DocumentAndWindow {
  const document =
    node?.ownerDocument ?? (node as Document | null | undefined) ?? globalThis.document;
  return { document, window: document.defaultView ?? globalThis.window };
}

/** The focused element as `node` sees it: from inside its shadow root, if it is in one. */
export function activeElementNear(node: Node): Element | null {
  return (node.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement ?? null;
}

/** Whether the focus is on `element`, even while its window is not the active one. */
export const holdsFocus = (element: Element): boolean => activeElementNear(element) === element;

/** False on a server. */
export const hasPage = (): boolean => "document" in globalThis;
