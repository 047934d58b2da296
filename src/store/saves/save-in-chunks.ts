import type { Registry } from "../declaring/registry.js";
import { entitiesIn, listLeaves, type Page } from "../state/entity-table.js";
import type { Kernel } from "../transaction/kernel.js";
import { untracked } from "../watching/watchable.js";
import type { SaveData } from "./format.js";
import { saveEntity, saveHeader, saveWorld } from "./save.js";

/** A chunk holds the entities of this many consecutive ids: some 50 kB, and under a millisecond's work. */
const IDS_PER_CHUNK = 256;

/**
 * A part of a save's text, with up to 256 entities. It is the same object in every save until one
 * of them changes.
 */
export interface SaveChunk {
  /** Serializes the chunk on the first call, as of the save that it came from. */
  readonly getText: () => string;
}

/** A save whose text is `head`, followed by the text of each chunk. */
export interface ChunkedSave {
  readonly head: string;
  readonly chunks: readonly SaveChunk[];
}

const CLOSING_BRACKETS: SaveChunk = { getText: () => "]}" };

function createChunk(registry: Registry, leaves: readonly Page[], isFirst: boolean): SaveChunk {
  let text: string | undefined;
  function serialize(): string {
    const records = entitiesIn(leaves);
    const list = JSON.stringify(records.map((record) => saveEntity(registry, record, false)));
    return (isFirst ? "" : ",") + list.slice(1, -1);
  }
  return { getText: () => (text ??= serialize()) };
}

/** Makes a store's `save`, which carries the way to make the same save in chunks. */
export function createSave(kernel: Kernel): () => SaveData {
  // The entity table's pages are immutable, so a chunk is unchanged if it has the same pages.
  let cache = new Map<number, { leaves: Page[]; chunk: SaveChunk }>();

  function inChunks(): ChunkedSave {
    const groups = new Map<number, Page[]>();
    for (const { first, page } of listLeaves(kernel.ledger.state.entities)) {
      const index = Math.floor(first / IDS_PER_CHUNK);
      if (!groups.has(index)) groups.set(index, []);
      groups.get(index)!.push(page);
    }
    const earlier = cache;
    cache = new Map();
    for (const [index, leaves] of groups) {
      const known = earlier.get(index);
      const isSame =
        known?.leaves.length === leaves.length &&
        leaves.every((page, at) => page === known.leaves[at]);
      // The first chunk is never empty, since the world entity has the id 0.
      cache.set(
        index,
        isSame ? known : { leaves, chunk: createChunk(kernel.registry, leaves, index === 0) },
      );
    }
    return {
      head: JSON.stringify({ ...saveHeader(kernel), entities: [] }).slice(0, -"]}".length),
      chunks: [...Array.from(cache.values(), ({ chunk }) => chunk), CLOSING_BRACKETS],
    };
  }
  return Object.assign(
    untracked(() => saveWorld(kernel)),
    { inChunks },
  );
}

/**
 * Gives `JSON.stringify(store.save())` as a head and chunks, of which only the changed ones cost
 * anything. If the game has replaced the store's `save` with its own, all of that is in the head.
 */
export function saveInChunks(store: { readonly save: () => SaveData }): ChunkedSave {
  const { inChunks } = store.save as { inChunks?: () => ChunkedSave };
  return inChunks?.() ?? { head: JSON.stringify(store.save()), chunks: [] };
}
