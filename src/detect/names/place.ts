// What the rules say about a position in a value: in a live object, in JSON, or in what a reader has found.
import { detached } from '../../text/characters.js';
import type { Matcher, Rule } from '../policy.js';
import { namerOfCommand } from '../syntax/redis.js';
import { isBareReason } from '../syntax/value/prose.js';
import { WORDS } from '../vocabulary.js';
import { FieldIndex, squeeze } from './fields.js';
import type { Positions } from './parameters.js';
import { step, type PathNode } from './paths.js';
import { roleOf, type Role } from './roles.js';
import { RANKS, wordsOf, type Selector, type Selectors } from './selectors.js';

const MAX_CACHED_NAMES = 10_000;
const MAX_CACHED_NAME_LENGTH = 128;
const MAX_PARENTS = 3;

const NONE: readonly never[] = [];
const ERROR_MAPS = FieldIndex.of(WORDS.errorMaps);
const WRAPPERS = new Set([...WORDS.wrappers, ...WORDS.operators]);
const ERROR_DESCRIPTIONS = new Set(WORDS.errorDescriptions);

/** All that matters about a position for the positions below it. */
interface Surroundings {
  readonly nodes: readonly PathNode[];
  readonly exempt: ReadonlySet<Rule> | undefined;
  /** The name of the field, if it is a hint, so that `card.number` reads as `cardNumber`. */
  readonly prefix: string;
  /** The last few parents, as far as their names matter. */
  readonly parents: readonly string[];
  /** Here names are those of fields that failed, and values are mostly reasons. */
  readonly isErrorMap: boolean;
  /** Inside the error for one such field: its rule. */
  readonly subject: Rule | undefined;
  /** The field's own selectors, for a value that is wrapped, as in `taxId: { S: … }`. `key` tells them from others. */
  readonly wrapped: { readonly key: string; readonly selectors: readonly Selector[] } | undefined;
}

/** Equal surroundings are one context. */
export interface Context extends Surroundings {
  readonly children: Map<string, Place>;
}

const TOP: Surroundings = {
  nodes: NONE,
  exempt: undefined,
  prefix: '',
  parents: NONE,
  isErrorMap: false,
  subject: undefined,
  wrapped: undefined,
};

/** What the places of one policy share, among it the bounded cache of verdicts on names. */
export class Places {
  readonly #contexts = new Map<string, Context>();
  #cached = 0;

  constructor(
    readonly selectors: Selectors,
    readonly hintable: readonly Matcher[],
    /** Whether a name holds nothing that the rules would look at twice. Only such names are remembered. */
    readonly isPlainName: (name: string) => boolean,
  ) {}

  root(nodes: readonly PathNode[]): Place {
    return new Place(this, {
      context: this.context({ ...TOP, nodes }),
      name: '',
      selectors: NONE,
      hints: NONE,
      hasPlainName: true,
    });
  }

  context(surroundings: Surroundings): Context {
    const { nodes, exempt, prefix, parents, isErrorMap, subject, wrapped } = surroundings;
    const exempted = exempt && [...exempt].map(({ order }) => order).join();
    const key = [
      nodes.map(({ id }) => id).join(),
      exempted,
      prefix,
      parents.join(),
      isErrorMap,
      subject?.order,
      wrapped?.key,
    ].join('/');
    let context = this.#contexts.get(key);
    if (!context) {
      this.#makeRoom();
      this.#contexts.set(
        key,
        (context = { nodes, exempt, prefix, parents, isErrorMap, subject, wrapped, children: new Map() }),
      );
    }
    return context;
  }

  remember(context: Context, name: string, place: Place): void {
    if (name.length > MAX_CACHED_NAME_LENGTH) return;
    this.#makeRoom();
    context.children.set(name, place);
  }

  #makeRoom(): void {
    if (++this.#cached < MAX_CACHED_NAMES) return;
    this.#cached = 0;
    for (const [key, context] of this.#contexts) {
      context.children.clear();
      if (context.prefix || context.parents.length > 0 || context.wrapped) this.#contexts.delete(key);
    }
  }
}

interface Traits {
  readonly context: Context;
  readonly name: string;
  readonly selectors: readonly Selector[];
  readonly hints: readonly Matcher[];
  readonly hasPlainName: boolean;
  readonly allowed?: boolean;
  readonly role?: Role | undefined;
  readonly parameters?: Positions | undefined;
  readonly command?: string | undefined;
}

const byPrecedence = (a: Selector, b: Selector): number => b.rule.strength - a.rule.strength || a.rank - b.rank;

/** In an error, a field's rule takes what may be the rejected value, and leaves reasons and bounds. */
const inError = (selector: Selector): Selector => ({
  ...selector,
  isWhole: false,
  fits: (value) => !isBareReason(value) && !/^\d\d?$/.test(value) && selector.fits?.(value) !== false,
});

function wrappedBelow(context: Context, name: string, selectors: readonly Selector[]): Surroundings['wrapped'] {
  if (context.wrapped && WRAPPERS.has(squeeze(name))) return context.wrapped;
  const forValues = selectors.filter(({ isWhole, beside }) => !isWhole && !beside);
  return forValues.length > 0 ? { key: `${context.parents.join()} ${name}`, selectors: forValues } : undefined;
}

export class Place {
  readonly context: Context;
  readonly name: string;
  /** Those that need nothing more than the value, in the order in which they apply. */
  readonly selectors: readonly Selector[];
  /** Those that wait for a neighbour. */
  readonly pending: readonly Selector[];
  /** The rule that selects whatever value is here. */
  readonly rule: Rule | undefined;
  readonly hints: readonly Matcher[];
  /** Nothing at or below this place is inspected. */
  readonly allowed: boolean;
  /** The key itself needs no scan. */
  readonly hasPlainName: boolean;
  /** What the key may be in a record. */
  readonly role: Role | undefined;
  /** Set where the members are the parameters of a statement, or the cells of a row. */
  readonly parameters: Positions | undefined;
  /** Set where the items may be the arguments of a command. */
  readonly command: string | undefined;
  /** The members beside this one may change what its name means. Ask `memberNamer`. */
  readonly looksAround: boolean;
  /** A rule may select the whole value here. Ask `ruleForValue` or `ruleForObject`. */
  readonly mayHide: boolean;
  /** JSON in a string here may hold something to hide, although the string alone does not show it. */
  readonly affectsJson: boolean;
  #below: Place | undefined;
  #inText: Place | undefined;

  constructor(
    private readonly places: Places,
    private readonly traits: Traits,
  ) {
    const { context, selectors } = traits;
    this.context = context;
    this.name = traits.name;
    this.selectors = selectors.length === 0 ? NONE : selectors.filter(({ beside }) => !beside).sort(byPrecedence);
    this.pending = selectors.length === 0 ? NONE : selectors.filter(({ beside }) => beside);
    this.rule = this.selectors.find(({ isWhole }) => isWhole)?.rule;
    this.hints = traits.hints;
    this.allowed = traits.allowed ?? false;
    this.hasPlainName = traits.hasPlainName;
    this.role = traits.role;
    this.parameters = traits.parameters;
    this.command = traits.command;
    this.looksAround = this.role !== undefined || this.pending.length > 0;
    this.mayHide = this.selectors.length > 0 || this.parameters !== undefined || this.command !== undefined;
    this.affectsJson = this.mayHide || context.nodes.length > 0 || context.parents.length > 0;
  }

  child(name: string): Place {
    return this.context.children.get(name) ?? this.#newChild(name);
  }

  /** Apart from `child`, because V8 allocates on entering any function that holds closures. */
  #newChild(key: string): Place {
    const { context, places } = this;
    const name = key.length > MAX_CACHED_NAME_LENGTH ? key : detached(key);
    // A flat key such as "patient.notes" is a path too.
    const nodes = name
      .toLowerCase()
      .split('.')
      .reduce((reached, part) => (reached.length === 0 ? reached : step(reached, part, false)), context.nodes);
    const words = wordsOf(name);
    const hints = places.hintable.filter((matcher) => matcher.isHintedBy!(`${context.prefix}_${words}`));
    let selectors = places.selectors.select(name, context.parents.join('_'));
    let { subject } = context;
    const wrapped = context.isErrorMap ? undefined : wrappedBelow(context, name, selectors);
    if (wrapped && wrapped === context.wrapped) {
      // A container's `value` may be an amount.
      selectors.push(...wrapped.selectors.filter(({ fits }) => fits ?? squeeze(name) !== 'value'));
    }
    if (context.isErrorMap) {
      subject = selectors.find(({ rank, fits }) => rank === RANKS.field && !fits)?.rule;
      selectors = selectors.map(inError);
    } else if (subject && !ERROR_DESCRIPTIONS.has(squeeze(name))) {
      selectors.push(inError({ rule: subject, isWhole: false, rank: RANKS.context }));
    }
    const surroundings = {
      nodes,
      exempt: context.exempt,
      prefix: hints.length > 0 ? words : '',
      parents: places.selectors.isParent(words) ? [...context.parents, words].slice(-MAX_PARENTS) : NONE,
      isErrorMap: ERROR_MAPS.has(context.isErrorMap ? `errors_${words}` : words),
      subject,
      wrapped,
    };
    const hasPlainName = places.isPlainName(name);
    const place = this.#enter(surroundings, { name, selectors, hints, hasPlainName, role: roleOf(name) });
    if (hasPlainName || selectors.length > 0 || hints.length > 0) places.remember(context, name, place);
    return place;
  }

  item(index: number): Place {
    const below = this.below();
    const { context, traits } = below;
    if (context.nodes.length === 0) return below;
    const selectors = traits.selectors.filter(({ rank }) => rank !== RANKS.anywhere);
    return this.#enter({ ...context, nodes: step(context.nodes, String(index), true) }, { ...traits, selectors });
  }

  /** This place for looking inside its value, once a rule that takes the whole of it has had its turn. */
  below(): Place {
    if (!this.rule) return this;
    return (this.#below ??= this.with({ selectors: this.traits.selectors.filter(({ isWhole }) => !isWhole) }));
  }

  /** The top of a text that stands here. Paths and parents do not reach into it. */
  inText(): Place {
    const { places, context } = this;
    return (this.#inText ??= this.with({
      context: places.context({ ...TOP, exempt: context.exempt }),
      name: '',
      selectors: NONE,
      hints: NONE,
      role: undefined,
      parameters: undefined,
      command: undefined,
    }));
  }

  /** This place for a class, a table or a command, whose name selects nothing itself. */
  asParent(command?: string): Place {
    return this.mayHide || this.looksAround || namerOfCommand(command)
      ? this.with({ selectors: NONE, parameters: undefined, command })
      : this;
  }

  /** This place, with its whole value selected by a rule. */
  selectedBy(rule: Rule): Place {
    return this.with({ selectors: [{ rule, isWhole: true, rank: RANKS.path }] });
  }

  /** The place of a value that something else names, as in `{ name: 'password', value: … }`, if that name matters. */
  namedBy(name: string): Place | undefined {
    if (name.length > MAX_CACHED_NAME_LENGTH) return undefined;
    const place = this.child(name);
    return place.hints.length > 0 || place.selectors.some(({ rank }) => rank !== RANKS.anywhere) ? place : undefined;
  }

  /** Where the longest known name that ends at `end` starts. In prose, it may have several words. */
  startOfPhrase(text: string, end: number): number {
    return this.places.selectors.index.matches(text, end).at(-1)?.start ?? end;
  }

  with(changes: Partial<Traits>): Place {
    return new Place(this.places, { ...this.traits, ...changes });
  }

  /** Applies what the paths that end here say. */
  #enter(surroundings: Surroundings, traits: Omit<Traits, 'context'>): Place {
    const { nodes } = surroundings;
    let { exempt } = surroundings;
    let allowed = false;
    let spared: Rule | undefined;
    const byPath: Selector[] = [];
    for (const { effects, loops } of nodes) {
      for (const effect of effects) {
        if ('select' in effect) byPath.unshift(selectorOfPath(effect.select, loops, nodes));
        else if (effect.isShallow) spared = effect.allow;
        else if (effect.allow) exempt = new Set(exempt).add(effect.allow);
        else allowed = true;
      }
    }
    const selectors = [...byPath, ...traits.selectors].filter(({ rule }) => rule !== spared && !exempt?.has(rule));
    const open = nodes.filter((node) => node.next.size > 0 || node.loops);
    const context = this.places.context({ ...surroundings, nodes: open, exempt });
    return new Place(this.places, { ...traits, context, selectors, allowed });
  }
}

/** A path that ends in `**` selects all below too, so it can leave open what leads to an allowed path. */
function selectorOfPath(rule: Rule, loops: boolean, nodes: readonly PathNode[]): Selector {
  if (!loops) return { rule, isWhole: true, rank: RANKS.path };
  const leadsOn = nodes.some(({ allowedBelow }) => allowedBelow.has(rule) || allowedBelow.has(undefined));
  return { rule, isWhole: !leadsOn, rank: RANKS.anywhere };
}
