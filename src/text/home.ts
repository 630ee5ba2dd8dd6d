import { os } from '../node.js';

/** `~/a` gives `/home/me/a`. A shell does this only at the start of a word, and nothing does it in a file. */
export function withHome(path: string): string {
  if (!path.startsWith('~')) return path;
  return path.replace(/^~(?=$|[/\\])/, () => process.env.HOME || os().homedir());
}
