/** A sliding window over the latest measurements. */
export class Recent {
  readonly #values: number[] = [];
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  add(value: number): void {
    if (this.#values.push(value) > this.#size) this.#values.shift();
  }

  /** The least value for 0, the median for 0.5, and the greatest for 1. */
  quantile(share: number): number | undefined {
    const sorted = [...this.#values].sort((a, b) => a - b);
    return sorted[Math.round(share * (sorted.length - 1))];
  }
}
