const MIN_LENGTH = 4;
const MAX_SEARCHED = 32;

/**
 * The values that were hidden by name in an object's properties. Its methods may repeat them without the name,
 * as a `toString()` that gives `${user}:${password}` does.
 */
export class Echoes {
  readonly #replacements = new Map<unknown, string>();
  readonly #searched: string[] = [];

  note(value: unknown, replacement: string): void {
    // A short text or a number could equal another property by chance.
    if (typeof value === 'string' ? value.length < MIN_LENGTH : typeof value !== 'object') return;
    this.#replacements.set(value, replacement);
    if (typeof value === 'string' && this.#searched.length < MAX_SEARCHED) this.#searched.push(value);
  }

  hideIn(value: unknown): unknown {
    const whole = this.#replacements.get(value);
    if (whole !== undefined || typeof value !== 'string') return whole ?? value;
    // Splitting keeps one value's replacement from being searched for the next value.
    const hide = (text: string, from: number): string => {
      const index = this.#searched.findIndex((echo, at) => at >= from && text.includes(echo));
      const echo = this.#searched[index];
      return echo === undefined
        ? text
        : text
            .split(echo)
            .map((part) => hide(part, index + 1))
            .join(this.#replacements.get(echo));
    };
    return hide(value, 0);
  }
}
