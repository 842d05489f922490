import { syncBuiltinESMExports } from 'node:module';

/** Puts `around` in the way of calls to Node's own functions, also for modules that have imported them by name. */
export function intercept(
  owner: object,
  names: readonly string[],
  around: (parameters: readonly unknown[], call: () => unknown) => unknown,
): void {
  for (const name of names) {
    // A proxy keeps the function's name, length and properties.
    const proxy = new Proxy(Reflect.get(owner, name) as () => unknown, {
      apply: (original, self, parameters) => around(parameters, () => Reflect.apply(original, self, parameters)),
    });
    Reflect.set(owner, name, proxy);
  }
  syncBuiltinESMExports();
}
