import type { Argv } from 'yargs';
import type { FieldOption } from '../../../model/field-options.js';
import { ensureAppState, type AddedObject } from '../app-state.js';
import { middlewareOf } from '../internals/validation.js';

/** The objects of the current command and its parents, outermost first. */
export function listObjects(app: Argv): AddedObject[] {
  const { objects } = ensureAppState(app);
  return middlewareOf(app).flatMap((middleware) => objects.get(middleware) ?? []);
}

export function flagsOf(objects: readonly AddedObject[]): FieldOption[] {
  return objects.flatMap(({ flags }) => flags);
}
