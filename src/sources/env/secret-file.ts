import { InputError } from '../../errors.js';
import { MAX_SECRET_MIB } from '../../limits.js';
import { acceptsEmpty, type Field } from '../../model/model.js';
import { excerpt } from '../../text/echo.js';
import type { Raw } from '../../values/members.js';
import { textOf } from '../../values/tree.js';
import { decode, requireValidText } from '../bytes/encodings.js';
import { readBytes } from '../bytes/read-bytes.js';
import { writtenContent, type Content } from '../entry.js';
import { isLoneReference } from './expander.js';

/** Reads the file and removes one trailing newline. */
function readSecretFile(path: string): string {
  const bytes = readBytes(path, MAX_SECRET_MIB);
  if (!bytes) throw new InputError('no such file');
  return requireValidText(decode(bytes)).replace(/\r?\n$/, '');
}

function toRawValue(text: string, field: Field): Raw {
  if (text === '' && !acceptsEmpty(field)) throw new InputError('the file is empty');
  if (field.secret && isLoneReference(text))
    throw new InputError('the file holds a ${NAME} that was never expanded');
  return { texts: [text] };
}

/** The content of a file in a secrets directory. The file is read only if the value is used. */
export function inSecretFile(path: string): Content {
  return (field) => toRawValue(readSecretFile(path), field);
}

/**
 * Adds the path to an error, but only if it clearly is a path, because users sometimes put the secret itself into
 * `NAME_FILE`.
 */
function readNamedFile(path: string): string {
  try {
    return readSecretFile(path);
  } catch (error) {
    if (!(error instanceof InputError) || !/^(~|\.{0,2}|[A-Za-z]:)[\\/][^+=]*$/.test(path)) throw error;
    throw new InputError(`${excerpt(path, 200)}: ${error.message}`);
  }
}

/** The content of the file that a `NAME_FILE` variable names. */
export function fromSecretFile(content: Content): Content {
  return (field) => {
    const raw = writtenContent({ content, field });
    const path = 'tree' in raw ? textOf(raw.tree) : raw.texts[0];
    if (path === undefined) throw new InputError('expected a path');
    return toRawValue(readNamedFile(path), field);
  };
}
