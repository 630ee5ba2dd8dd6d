import type { Argv } from 'yargs';
import type { PreparedObject } from '../../../binding/prepare-object.js';
import { ensureIn } from '../../../maps.js';
import { shared } from '../../../shared.js';
import type { AddedObject, ParseResult } from '../app-state.js';

/** What is kept about the failures and the help of an existing app. */
interface ExistingAppState {
  /** The objects that are only listed in the next help, and are not filled. */
  readonly listedOnly: PreparedObject[];

  /** Whether the app has failed since it entered a command. */
  failed?: boolean;
  /** The last result whose errors were passed to the app. */
  reported?: ParseResult;
  /** What a command's `run` rejected with. */
  thrown?: { readonly error: unknown };
  /** Whether the app is reporting that error, which is printed without help. */
  isReportingThrown?: boolean;
  /** Whether help has been requested and is not rendered yet. */
  isWritingHelp?: boolean;
  /** The objects that may have been added only to be listed in help. See `help.ts`. */
  undecided?: AddedObject[] | undefined;
}

const states = shared('existingApps', () => new WeakMap<Argv, ExistingAppState>());

export function ensureExistingState(app: Argv): ExistingAppState {
  return ensureIn(states, app, () => ({ listedOnly: [] }));
}
