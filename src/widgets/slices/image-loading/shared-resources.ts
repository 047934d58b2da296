/** Long enough for a screen to close and the next one to ask for the same images. */
const GRACE_MS = 1000;

interface Entry<Value> {
  readonly value: Value;
  holders: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** Things that are made once, however many hold them, and disposed of when nobody does. */
export class SharedResources<Value extends { dispose: () => void }> {
  readonly #entries = new Map<string, Entry<Value>>();

  peek(key: string): Value | undefined {
    return this.#entries.get(key)?.value;
  }

  /** Lets the next holder make the thing afresh, as after a failure. */
  forget(key: string, value: Value): void {
    if (this.peek(key) === value) this.#entries.delete(key);
  }

  hold(key: string, create: () => Value): [value: Value, release: () => void] {
    const entry = this.#entries.get(key) ?? { value: create(), holders: 0 };
    this.#entries.set(key, entry);
    clearTimeout(entry.timer);
    entry.holders++;
    let isHeld = true;
    const release = (): void => {
      if (!isHeld) return;
      isHeld = false;
      if (--entry.holders > 0) return;
      entry.timer = setTimeout(() => {
        this.forget(key, entry.value);
        entry.value.dispose();
      }, GRACE_MS);
    };
    return [entry.value, release];
  }
}
