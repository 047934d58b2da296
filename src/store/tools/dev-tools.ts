import type { Action } from "../declaring/component.js";
import { WORLD } from "../state/entity.js";
import type { Unsubscribe, WorldObserver } from "../transaction/notifier.js";
import type { WorldReader } from "../world.js";

interface Extension {
  connect: (options: object) => {
    init: (state: unknown) => void;
    send: (action: Action, state: unknown) => void;
  };
}

function toDisplayState(store: WorldReader): object {
  const entities = [WORLD, ...store.query()].map((id) => {
    const { prefab, tags, components } = store.getEntity(id) ?? {};
    return [id, { prefab, tags, ...components }];
  });
  return { time: store.getTime(), entities: Object.fromEntries(entities) };
}

/**
 * Shows each action by name in Redux DevTools, with the entities by id. That copies the world at
 * every action, so keep it to development. Without the extension it does nothing.
 */
export function connectDevTools(
  store: WorldReader & WorldObserver,
  {
    name = "Inkpost",
  }: {
    /**
     * The store's name in the extension.
     * @default "Inkpost"
     */
    name?: string;
  } = {},
): Unsubscribe {
  const extension = (globalThis as { __REDUX_DEVTOOLS_EXTENSION__?: Extension })
    .__REDUX_DEVTOOLS_EXTENSION__;
  if (!extension) return () => {};
  // Features that are not listed are off. Time travel must be, since only actions change state.
  const connection = extension.connect({ name, features: { pause: true, export: true } });
  connection.init(toDisplayState(store));
  return store.onCommit(({ actions, changed }) => {
    const shown = actions.filter(({ type }) => type !== "store/Tick" || changed.length > 0);
    const state = shown.length > 0 && toDisplayState(store);
    for (const action of shown) {
      // The extension mistakes any object with an `action` field for its own wrapper, so such an
      // action must be wrapped.
      const wrapper = { type: action.type, action, timestamp: Date.now() };
      connection.send("action" in action ? wrapper : action, state);
    }
  });
}
