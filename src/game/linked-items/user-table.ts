const FAN_OUT_BITS = 5;

type Level<Child> = Readonly<Record<string, Child>>;

/**
 * An immutable map from user id to row, as a hash trie with two levels of buckets. A change copies
 * three small objects, where a flat object would copy every user's row.
 */
export type UserTable<Row> = Level<Level<Level<Row>>>;

function bucketsOf(userId: string): [number, number] {
  let hash = 0;
  for (let at = 0; at < userId.length; at++)
    hash = Math.imul(hash ^ userId.charCodeAt(at), 0x9e3779b1);
  return [hash >>> (32 - FAN_OUT_BITS), (hash << FAN_OUT_BITS) >>> (32 - FAN_OUT_BITS)];
}

function withChild<Child>(
  level: Level<Child> | undefined,
  key: string | number,
  child?: Child,
): Level<Child> | undefined {
  const { [key]: _old, ...others } = level ?? {};
  if (child !== undefined) return { ...others, [key]: child };
  return Object.keys(others).length > 0 ? others : undefined;
}

export function readRow<Row>(table: UserTable<Row>, userId: string): Row | undefined {
  const [outer, inner] = bucketsOf(userId);
  const bucket = table[outer]?.[inner] ?? {};
  return Object.hasOwn(bucket, userId) ? bucket[userId] : undefined;
}

/** The table with the user's row replaced, or without it. */
export function withRow<Row>(table: UserTable<Row>, userId: string, row?: Row): UserTable<Row> {
  const [outer, inner] = bucketsOf(userId);
  const bucket = withChild(table[outer]?.[inner], userId, row);
  return withChild(table, outer, withChild(table[outer], inner, bucket)) ?? {};
}

export function listRows<Row>(table: UserTable<Row>): [userId: string, row: Row][] {
  return Object.values(table).flatMap((level) =>
    Object.values(level).flatMap((bucket) => Object.entries(bucket)),
  );
}
