// Other versions of Node, as conda-forge builds them.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Installs a major version of Node in the scratch folder, once. Returns the folder of its `node`, `npm` and `npx`. */
export function installNode(scratch, version) {
  const prefix = join(scratch, `node${version}`);
  if (!existsSync(prefix)) {
    micromamba(
      'create',
      '--yes',
      '--prefix',
      prefix,
      '--override-channels',
      '--channel',
      'conda-forge',
      `nodejs=${version}`,
    );
  }
  return join(prefix, 'bin');
}

function micromamba(...args) {
  try {
    execFileSync('micromamba', args, { stdio: 'pipe' });
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    throw new Error('This row installs its Node with micromamba, which is not on the PATH.', {
      cause: error,
    });
  }
}
