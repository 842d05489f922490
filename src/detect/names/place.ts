// What the rules say about a position in a value, for live objects and JSON text alike.
import { squeeze, withPlainJoiners, type FieldIndex } from './fields.js';
import { step, type PathNode } from './paths.js';
import type { Matcher, Rule } from '../policy.js';

const MAX_CACHED_NAMES = 10_000;
const MAX_CACHED_NAME_LENGTH = 128;

/** All that matters about a position for the positions below it. Equal contexts are one object. */
export interface Context {
  readonly nodes: readonly PathNode[];
  readonly exempt: ReadonlySet<Rule> | undefined;
  /** The name of the field, if it is a hint, so that `card.number` reads as `cardNumber`. */
  readonly prefix: string;
  readonly children: Map<string, Place>;
}

/** What the places of one policy share, among it the bounded cache of verdicts on names. */
export class Places {
  readonly #contexts = new Map<string, Context>();
  #cached = 0;

  constructor(
    readonly fields: FieldIndex,
    readonly hintable: readonly Matcher[],
    /** Whether a name holds nothing that the rules would look at twice. Only such names are remembered. */
    readonly isPlainName: (name: string) => boolean,
  ) {}

  root(nodes: readonly PathNode[]): Place {
    return new Place(this, this.context(nodes, undefined, ''), '', undefined, [], false);
  }

  context(nodes: readonly PathNode[], exempt: ReadonlySet<Rule> | undefined, prefix: string): Context {
    const name = `${nodes.map(({ id }) => id).join()}/${[...(exempt ?? [])].map(({ id }) => id).join()}/${prefix}`;
    let context = this.#contexts.get(name);
    if (!context) {
      this.#makeRoom();
      this.#contexts.set(name, (context = { nodes, exempt, prefix, children: new Map() }));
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
    for (const [name, context] of this.#contexts) {
      context.children.clear();
      if (context.prefix) this.#contexts.delete(name);
    }
  }
}

// A key that holds a marker or token is not named by the words inside that.
const REDACTED = /(?:\[REDACTED|ENC\[v1):[\w.:-]*\]/g;
const RECORD_VALUE =
  /^(?:values?|val|(?:param|parameter|field|header|attribute|string|old|new|rejected|invalid|default)value)$/;

export class Place {
  /** The key itself needs no scan. */
  readonly hasPlainName: boolean;
  /** The members beside this one may change what its name means. Ask `placeAmong`. */
  readonly looksAround: boolean;
  /** A rule may select the whole value here. Ask `ruleForValue` or `ruleForObject`. */
  readonly mayHide: boolean;
  #below: Place | undefined;

  constructor(
    private readonly places: Places,
    readonly context: Context,
    readonly name: string,
    /** The rule that selects the whole value here. */
    readonly rule: Rule | undefined,
    readonly hints: readonly Matcher[],
    /** Nothing at or below this place is inspected. */
    readonly allowed: boolean,
  ) {
    this.hasPlainName = places.isPlainName(name);
    this.mayHide = rule !== undefined;
    this.looksAround = !rule && name.length < 20 && RECORD_VALUE.test(squeeze(name));
  }

  child(name: string): Place {
    return this.context.children.get(name) ?? this.#newChild(name);
  }

  /** Apart from `child`, because V8 allocates on entering any function that holds closures. */
  #newChild(name: string): Place {
    const { context, places } = this;
    // A flat key such as "patient.notes" is a path too.
    const nodes = name
      .toLowerCase()
      .split('.')
      .reduce((reached, key) => (reached.length === 0 ? reached : step(reached, key, false)), context.nodes);
    const words = withPlainJoiners(name.replace(REDACTED, ' x ').slice(-2 * MAX_CACHED_NAME_LENGTH));
    const hints = places.hintable.filter((matcher) => matcher.isHintedBy!(`${context.prefix}_${words}`));
    const place = this.#enter(nodes, name, words, hints, hints.length > 0 ? words : '');
    if (place.hasPlainName || place.rule || hints.length > 0) places.remember(context, name, place);
    return place;
  }

  item(index: number): Place {
    const { nodes, prefix } = this.context;
    if (nodes.length === 0) return this.below();
    return this.#enter(step(nodes, String(index), true), this.name, '', this.hints, prefix);
  }

  /** This place without its rule, for looking inside a value that the rule has dealt with. */
  below(): Place {
    if (!this.rule) return this;
    return (this.#below ??= new Place(this.places, this.context, this.name, undefined, this.hints, false));
  }

  /** This place, with its whole value selected by a rule. */
  selectedBy(rule: Rule): Place {
    return new Place(this.places, this.context, this.name, rule, this.hints, false);
  }

  /** The place of a value that a sibling names, as in `{ name: 'password', value: … }`, if that name matters. */
  namedBy(name: string): Place | undefined {
    if (name.length > MAX_CACHED_NAME_LENGTH) return undefined;
    const place = this.child(name);
    return place.rule || place.hints.length > 0 ? place : undefined;
  }

  #enter(nodes: readonly PathNode[], name: string, words: string, hints: readonly Matcher[], prefix: string): Place {
    let { exempt } = this.context;
    let allowed = false;
    const effects = nodes.flatMap((node) => node.effects);
    for (const effect of effects) {
      if (!('allow' in effect)) continue;
      if (effect.allow) exempt = new Set(exempt).add(effect.allow);
      else allowed = true;
    }
    let rule = this.places.fields.ruleFor(words, words.length, exempt);
    for (const effect of effects) {
      if (!('select' in effect) || exempt?.has(effect.select)) continue;
      if (effect.select.strength >= (rule?.strength ?? 0)) rule = effect.select;
    }
    const open = nodes.filter((node) => node.next.size > 0 || node.loops);
    return new Place(this.places, this.places.context(open, exempt, prefix), name, rule, hints, allowed);
  }
}
