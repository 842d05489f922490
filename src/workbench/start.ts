// What `logveil workbench` puts into the page: a rule file, with the files that it extends.
import type { RuleFiles } from '../rules/resolve.js';

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

export interface Base extends TextFile {
  /** How it is written in `extends`, and in which base. `from` is missing for the rule file itself. */
  readonly link?: { readonly path: string; readonly from?: string };
}

export interface Start extends TextFile {
  readonly bases: readonly Base[];
}

const NOT_HELD = 'the page does not hold this file. Open it together with the file that extends it.';

export const fileNameOf = (path: string): string => path.split(/[/\\]/).at(-1)!;

/** A browser tells no folders, so a base that the user opened has no link, and is known by its file name. */
export const filesOf =
  ({ name: top, bases }: Start): RuleFiles =>
  (path, from) => {
    const base = bases.findLast(({ name, link }) =>
      link ? link.path === path && (link.from ?? top) === from : name === fileNameOf(path),
    );
    const name = base?.name ?? path;
    return { name, identity: name, read: () => base?.text ?? (/[/.]/.test(path) ? { fault: NOT_HELD } : undefined) };
  };
