/** Long enough for a screen to close and the next one to ask for the same images. */
const DISPOSE_DELAY_MS = 1000;

interface CacheEntry<Value> {
  readonly value: Value;
  references: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** Makes each value once, and disposes of it shortly after its last reference is released. */
export class RefCountedCache<Value extends { dispose: () => void }> {
  readonly #entries = new Map<string, CacheEntry<Value>>();

  peek(key: string): Value | undefined {
    return this.#entries.get(key)?.value;
  }

  /** Makes the next `acquire` create a new value, for example after a failure. */
  evict(key: string, value: Value): void {
    if (this.peek(key) === value) this.#entries.delete(key);
  }

  acquire(key: string, create: () => Value): [value: Value, release: () => void] {
    const entry = this.#entries.get(key) ?? { value: create(), references: 0 };
    this.#entries.set(key, entry);
    clearTimeout(entry.timer);
    entry.references++;
    let isHeld = true;
    const release = (): void => {
      if (!isHeld) return;
      isHeld = false;
      if (--entry.references > 0) return;
      entry.timer = setTimeout(() => {
        this.evict(key, entry.value);
        entry.value.dispose();
      }, DISPOSE_DELAY_MS);
    };
    return [entry.value, release];
  }
}
