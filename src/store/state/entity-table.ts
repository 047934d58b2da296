import type { EntityId, EntityRecord } from "./entity.js";

const WIDTH = 32;

type Slot = Page | EntityRecord | null;
type Page = readonly Slot[];

/** A persistent 32-way tree by entity id: a change copies one page a level and shares the rest. */
export interface EntityTable {
  /** How many ids one slot of the root covers; 1 when the root holds entities. */
  readonly span: number;
  readonly root: Page | null;
}

export const EMPTY_TABLE: EntityTable = /* @__PURE__ */ Object.freeze({ span: 1, root: null });

// Division where a shift would do, because ids may outgrow 32 bits on a long-lived server.
const slotOf = (id: EntityId, span: number): number => Math.floor(id / span) & (WIDTH - 1);

const emptyPage = (): Slot[] => Array.from({ length: WIDTH }, () => null);

export function readEntity(table: EntityTable, id: EntityId): EntityRecord | undefined {
  if (!Number.isInteger(id) || id < 0 || id >= table.span * WIDTH) return undefined;
  let slot: Slot | undefined = table.root;
  for (let span = table.span; slot && span >= 1; span /= WIDTH) {
    slot = (slot as Page)[slotOf(id, span)];
  }
  return (slot as EntityRecord | null) ?? undefined;
}

/** Every entity, in the order of its id. */
export function listEntities(table: EntityTable): EntityRecord[] {
  const entities: EntityRecord[] = [];
  const visit = (slot: Slot, span: number): void => {
    if (!slot) return;
    if (span < 1) entities.push(slot as EntityRecord);
    else for (const child of slot as Page) visit(child, span / WIDTH);
  };
  visit(table.root, table.span);
  return entities;
}

/** Makes the root just tall enough, so that equal worlds are equal trees whatever their past. */
function fitRoot({ span, root }: EntityTable, idLimit: number): EntityTable {
  for (; span * WIDTH < idLimit; span *= WIDTH) {
    root &&= Object.freeze([root, ...emptyPage().slice(1)]);
  }
  for (; span > 1 && span >= idLimit; span /= WIDTH) root = (root?.[0] ?? null) as Page | null;
  return { span, root };
}

/**
 * Applies `changes`, where `undefined` removes, copying each page once however many of its entities
 * change. All ids that remain are below `idLimit`.
 */
export function writeEntities(
  table: EntityTable,
  changes: ReadonlyMap<EntityId, EntityRecord | undefined>,
  idLimit: number,
): EntityTable {
  const ids = changes.size === 1 ? [...changes.keys()] : Float64Array.from(changes.keys()).sort();
  let next = 0;

  const rewrite = (page: Page | null, span: number): Page | null => {
    // Spread, since V8 takes a slow path for `slice` on a frozen array.
    const copy = page ? [...page] : emptyPage();
    const end = (Math.floor((ids[next] as number) / (span * WIDTH)) + 1) * span * WIDTH;
    let emptied = false;
    for (let id = ids[next]; id !== undefined && id < end; id = ids[next]) {
      const at = slotOf(id, span);
      if (span === 1) next++;
      copy[at] =
        span === 1 ? (changes.get(id) ?? null) : rewrite(copy[at] as Page | null, span / WIDTH);
      emptied ||= !copy[at];
    }
    return emptied && !copy.some(Boolean) ? null : Object.freeze(copy);
  };

  const { span, root } = fitRoot(table, Math.max(idLimit, (ids.at(-1) ?? 0) + 1, table.span + 1));
  return Object.freeze(fitRoot({ span, root: ids.length ? rewrite(root, span) : root }, idLimit));
}
