import type { Argv } from 'yargs';
import type { Field } from '../../../model/model.js';
import { shared } from '../../../shared.js';
import type { AddedObject, ParseResult } from '../app-state.js';

/** What we keep of someone else's app. */
interface HostState {
  /** The builders of our commands. */
  readonly builders: WeakSet<object>;
  /** Our fields, by their help texts. */
  readonly described: Map<string, Field>;
  /** Whether the app has failed since it entered a command. */
  failed: boolean;
  /** The last result whose problems the app was given. */
  reported?: ParseResult;
  /** What a command's `run` rejected with. */
  thrown?: { readonly error: unknown };
  /** Whether the app is reporting that error, which comes without help. */
  isReportingThrown: boolean;
  /** Whether help has been asked for and is not written yet. */
  isWritingHelp: boolean;
  /** The objects that may have been added only for help; see `default-help.ts`. */
  undecided?: AddedObject[] | undefined;
}

const states = shared('hostApps', () => new WeakMap<Argv, HostState>());

export function hostStateOf(app: Argv): HostState {
  const state = states.get(app) ?? {
    builders: new WeakSet(),
    described: new Map(),
    failed: false,
    isReportingThrown: false,
    isWritingHelp: false,
  };
  states.set(app, state);
  return state;
}
