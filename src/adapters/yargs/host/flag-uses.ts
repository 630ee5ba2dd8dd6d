import type { Argv } from 'yargs';
import { hideBin } from 'yargs/helpers';
import { dashed } from '../../../model/labels.js';
import { switchKind } from '../../../model/model.js';
import type { AddedObject } from '../commands/app-state.js';
import { valueIn } from '../input/env-and-config.js';
import { isFlagWord, knownFlags, usesIn, type FlagUse } from '../input/flag-uses.js';
import { isAbsent, usesByOption } from '../input/flags.js';
import { negationPrefix, nestsAtDots, parserSettings, type ParsedArgv } from '../internals.js';

/** The uses of our flags. The app may have parsed other words than we see, so they count only where `argv` agrees. */
export function usesInHost(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): FlagUse[] {
  const words = objects.findLast(({ options }) => options.args)?.options.args ?? hideBin(process.argv);
  const flags = knownFlags(
    app,
    objects.flatMap((object) => object.flags),
  );
  const syntax = {
    flags,
    clusters: parserSettings(app)['short-option-groups'] !== false,
    negation: negationPrefix(app),
  };
  const found = (words.includes('--') ? words.slice(0, words.indexOf('--')) : words)
    .filter((word) => isFlagWord(word, syntax))
    .flatMap((word) => [...usesIn(word, syntax)]);
  return [...usesByOption(found)].flatMap(([option, uses]) => {
    const value = valueIn(argv, option, nestsAtDots(app));
    const kind = switchKind(option.field);
    if (isAbsent(option, value)) return [];
    if (kind === 'count') return uses.length === value ? uses : [];
    if (kind) return uses.map((use) => ((use.text === 'true') === value ? use : { ...use, text: undefined }));
    const lostValue = [value].flat().includes('');
    return uses.map(({ typed, flag, attached }) => {
      const mistake =
        attached && lostValue ? `needs a space between ${dashed(typed)} and its value` : undefined;
      return { typed, flag, mistake };
    });
  });
}
