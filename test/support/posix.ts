import { test } from '@jest/globals';

const isWindows = process.platform === 'win32';
const REASON = 'needs a POSIX system, so it is skipped on Windows';

/** For what needs a POSIX shell, a device, or a link that Windows allows only to an administrator. */
export const posixTest = (name, body) =>
  isWindows ? test.skip(`${name} (${REASON})`, body) : test(name, body);

/** For what needs files or a process of another user. */
export const rootTest = (name, body) =>
  process.getuid?.() === 0 ? test(name, body) : test.skip(`${name} (needs root)`, body);

/** For what needs a junction, which Windows allows to anybody and Wine cannot make. */
export const junctionTest = (name, body) =>
  process.env.WINELOADER ? test.skip(`${name} (Wine cannot make a junction)`, body) : test(name, body);
