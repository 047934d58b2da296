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

function readable(store: WorldReader): object {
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
  { name = "Inkpost" }: { name?: string } = {},
): Unsubscribe {
  const extension = (globalThis as { __REDUX_DEVTOOLS_EXTENSION__?: Extension })
    .__REDUX_DEVTOOLS_EXTENSION__;
  if (!extension) return () => {};
  // Listing features turns the others off. Time travel is one: state changes only by actions.
  const connection = extension.connect({ name, features: { pause: true, export: true } });
  connection.init(readable(store));
  return store.onCommit(({ actions, changed }) => {
    const shown = actions.filter(({ type }) => type !== "store/Tick" || changed.length > 0);
    const state = shown.length > 0 && readable(store);
    for (const action of shown) {
      // The extension takes whatever has an `action` field for its own wrapper, so that gets one.
      const wrapper = { type: action.type, action, timestamp: Date.now() };
      connection.send("action" in action ? wrapper : action, state);
    }
  });
}
