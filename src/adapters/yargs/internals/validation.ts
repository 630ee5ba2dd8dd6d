// The steps between the parser and a handler: middleware, validation and failure.
import type { Argv } from 'yargs';
import { internalsOf, registeredIn } from './access.js';
import { isInCommand } from './commands.js';
import type { ParsedArgv } from './members.js';

/** The active middleware: the app's own, and that of the builders which ran in this parse. */
export function middlewareOf(app: Argv): object[] {
  return internalsOf(app).commands.globalMiddleware.getMiddleware();
}

/** Adds middleware that runs before all the others of its kind. */
export function addFirstMiddleware(app: Argv, middleware: (argv: ParsedArgv) => void, early: boolean): void {
  app.middleware(middleware, early);
  middlewareOf(app).unshift(...middlewareOf(app).splice(-1));
}

/** Calls `listener` as the first step of yargs' own validation, which follows all `coerce` and early middleware. */
export function beforeValidation(app: Argv, listener: (argv: ParsedArgv) => void): void {
  const validation = internalsOf(app).methods.getValidationInstance();
  const { nonOptionCount } = validation;
  validation.nonOptionCount = (argv) => {
    listener(argv);
    nonOptionCount(argv);
  };
}

/** Calls `listener` as the last step of yargs' own validation, which comes before any ordinary middleware. */
export function afterValidation(app: Argv, listener: (argv: ParsedArgv) => void): void {
  const validation = internalsOf(app).methods.getValidationInstance();
  const { conflicting } = validation;
  validation.conflicting = (argv) => {
    conflicting(argv);
    listener(argv);
  };
}

/** Makes yargs report too few positional arguments, in its own words. */
export function checkPositionalCount(app: Argv, required: number, given: number): void {
  internalsOf(app).methods.getValidationInstance().positionalCount(required, given);
}

/** Reports a failure in the same way as yargs' own validation. */
export function fail(app: Argv, error: Error | string): void {
  const { usage } = internalsOf(app);
  if (typeof error === 'string') usage.fail(error);
  else usage.fail(error.message, error);
}

/** Passes each failure of the app through `listener`, which calls `report` to hand it to the app's own handling. */
export function interceptFailures(
  app: Argv,
  listener: (message: string | null, error: unknown, report: (message: string | null) => void) => void,
): void {
  const { usage } = internalsOf(app);
  const report = usage.fail.bind(usage);
  usage.fail = (message, error) => listener(message, error, (shown) => report(shown, error));
}

/** Whether an option with `skipValidation` was given. yargs respects it only outside commands. */
export function skipsValidation(app: Argv, argv: ParsedArgv): boolean {
  return !isInCommand(app) && registeredIn(app).skipValidation.some((key) => argv[key] === true);
}
