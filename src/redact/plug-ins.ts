// Validators and actions from developers, wrapped so that one that fails hides the value.
import { VALIDATORS, type Validator } from '../detect/validators/index.js';
import { marker } from '../detect/redacted.js';
import { LogveilError } from '../errors.js';
import type { Vocabulary } from '../rules/check-rule.js';
import { BUILT_IN_ACTIONS } from '../rules/compile.js';
import type { Action, RedactorOptions } from './options.js';

export interface PlugIns {
  readonly validators: Readonly<Record<string, Validator>>;
  readonly actions: ReadonlyMap<string, Action>;
  readonly vocabulary: Vocabulary;
}

function entriesOf<T>(kind: string, given: Readonly<Record<string, T>> | undefined): [string, T][] {
  const entries = Object.entries(given ?? {});
  for (const [name, plugIn] of entries) {
    if (typeof plugIn !== 'function')
      throw new LogveilError('options', `logveil: the ${kind} "${name}" is not a function.`);
  }
  return entries;
}

export function guardPlugIns(options: RedactorOptions, fail: (message: string) => void): PlugIns {
  /** Gives nothing if the plug-in throws or its result does not pass. */
  const attempt = <T>(subject: string, call: () => T, passes: (result: unknown) => boolean): T | undefined => {
    try {
      const result = call();
      if (result instanceof Promise) result.catch(() => {});
      else if (passes(result)) return result;
      fail(`The ${subject} gave a promise or a result of the wrong type, so the value was hidden.`);
    } catch {
      fail(`The ${subject} threw, so the value was hidden.`);
    }
    return undefined;
  };

  const validators = { ...VALIDATORS };
  for (const [name, validate] of entriesOf('validator', options.validators)) {
    validators[name] = (value) =>
      attempt(
        `validator "${name}"`,
        () => validate(value),
        () => true,
      ) ?? true;
  }
  const actions = new Map<string, Action>();
  for (const [name, act] of entriesOf('action', options.actions)) {
    if (BUILT_IN_ACTIONS.includes(name))
      throw new LogveilError('options', `logveil: the action "${name}" is built in. Choose another name.`);
    const isText = (result: unknown): boolean => typeof result === 'string';
    actions.set(
      name,
      (value, context) => attempt(`action "${name}"`, () => act(value, context), isText) ?? marker(context.rule),
    );
  }
  return {
    validators,
    actions,
    vocabulary: { validators: Object.keys(validators), actions: [...BUILT_IN_ACTIONS, ...actions.keys()] },
  };
}
