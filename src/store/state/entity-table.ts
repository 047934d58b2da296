import type { EntityId, EntityRecord } from "./entity.js";

export const WIDTH = 32;

export type PageEntry = Page | EntityRecord | null;
export type Page = readonly PageEntry[];

/** A persistent 32-way trie by entity id. A change copies one page on each level, and shares the rest. */
export interface EntityTable {
  /** How many ids one slot of the root covers; 1 when the root holds entities. */
  readonly span: number;
  readonly root: Page | null;
}

export const EMPTY_TABLE: EntityTable = /* @__PURE__ */ Object.freeze({ span: 1, root: null });

// Division where a shift would do, because ids may outgrow 32 bits on a long-lived server.
const slotOf = (id: EntityId, span: number): number => (id / span) & (WIDTH - 1);

export const emptyPage = (): PageEntry[] => Array.from({ length: WIDTH }, () => null);

/** The bottom page that `id` belongs in, if any of its ids is in use. */
export function readLeaf(table: EntityTable, id: EntityId): Page | null {
  if (!(id >= 0 && id < table.span * WIDTH)) return null;
  let page = table.root;
  for (let span = table.span; page && span > 1; span /= WIDTH)
    page = page[slotOf(id, span)] as Page | null;
  return page;
}

/** The entity in a leaf. An id that is not a whole number finds none. */
export function readFromLeaf(leaf: Page | null, id: EntityId): EntityRecord | undefined {
  const record = leaf?.[id & (WIDTH - 1)] as EntityRecord | null | undefined;
  return record?.id === id ? record : undefined;
}

export function readRecord(table: EntityTable, id: EntityId): EntityRecord | undefined {
  return readFromLeaf(readLeaf(table, id), id);
}

/** The bottom pages that hold any entity, in order, each with the first id that belongs in it. */
export function listLeaves(table: EntityTable): { first: EntityId; page: Page }[] {
  const leaves: { first: EntityId; page: Page }[] = [];
  const visit = (page: Page | null, first: EntityId, span: number): void => {
    if (page && span === 1) leaves.push({ first, page });
    else page?.forEach((child, at) => visit(child as Page | null, first + at * span, span / WIDTH));
  };
  visit(table.root, 0, table.span);
  return leaves;
}

/** The entities in these bottom pages, in order. */
export function entitiesIn(leaves: readonly Page[]): EntityRecord[] {
  const entities: EntityRecord[] = [];
  for (const leaf of leaves)
    for (const entry of leaf) if (entry) entities.push(entry as EntityRecord);
  return entities;
}

/** Every entity, in the order of its id. */
export const listEntities = (table: EntityTable): EntityRecord[] =>
  entitiesIn(listLeaves(table).map(({ page }) => page));

/** Makes the root just tall enough, so that equal worlds are equal trees whatever their past. */
function fitRoot({ span, root }: EntityTable, idLimit: number): EntityTable {
  for (; span * WIDTH < idLimit; span *= WIDTH) {
    root &&= Object.freeze([root, ...emptyPage().slice(1)]);
  }
  for (; span > 1 && span >= idLimit; span /= WIDTH) root = (root?.[0] ?? null) as Page | null;
  return { span, root };
}

/** A new bottom page, and the first id that belongs in it. */
export interface Leaf {
  readonly first: EntityId;
  readonly slots: PageEntry[];
}

const seal = (slots: PageEntry[]): Page | null =>
  slots.some(Boolean) ? Object.freeze(slots) : null;

/** Puts `leaves` in, copying each page above them once. All ids that remain are below `idLimit`. */
export function writeLeaves(table: EntityTable, leaves: Leaf[], idLimit: number): EntityTable {
  leaves.sort((a, b) => a.first - b.first);
  let next = 0;

  const rewrite = (page: Page | null, span: number): Page | null => {
    if (span === 1) return seal((leaves[next++] as Leaf).slots);
    // Spread, since V8 takes a slow path for `slice` on a frozen array.
    const copy = page ? [...page] : emptyPage();
    const end = (Math.floor((leaves[next] as Leaf).first / (span * WIDTH)) + 1) * span * WIDTH;
    for (let leaf = leaves[next]; leaf && leaf.first < end; leaf = leaves[next]) {
      const at = slotOf(leaf.first, span);
      copy[at] = rewrite(copy[at] as Page | null, span / WIDTH);
    }
    return seal(copy);
  };

  const reach = Math.max(idLimit, (leaves.at(-1)?.first ?? 0) + 1, table.span + 1);
  const { span, root } = fitRoot(table, reach);
  return Object.freeze(
    fitRoot({ span, root: leaves.length ? rewrite(root, span) : root }, idLimit),
  );
}
