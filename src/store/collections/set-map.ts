/** A multimap: sets by key. A set that becomes empty is dropped. */
export class SetMap<Key, Member> extends Map<Key, Set<Member>> {
  add(key: Key, member: Member): void {
    if (!this.get(key)?.add(member)) this.set(key, new Set([member]));
  }

  remove(key: Key, member: Member): void {
    const set = this.get(key);
    if (set?.delete(member) && set.size === 0) this.delete(key);
  }
}
