// A tool for the Windows row. It is bundled, and installed by npm for Windows.
import { setTimeout } from 'node:timers/promises';
import { decorate, Flag, reveal, run, types } from 'flagfill';
import { configFile } from 'flagfill/files';

class Tool {
  out = '';
  dirs = [];
  team = '';
  region = '';
  debug = false;
  wait = false;
  user = undefined;

  async run({ signal }) {
    if (!this.wait) return console.log(JSON.stringify(reveal(this)));
    try {
      console.log('waiting');
      await setTimeout(20_000, null, { signal });
    } finally {
      console.log('cleaned up');
    }
  }
}
decorate(Tool, {
  out: Flag({ type: types.path(), projectFile: true }),
  dirs: Flag({ type: types.list(types.path()) }),
  team: Flag({ projectFile: true }),
  region: Flag(),
  debug: Flag(),
  wait: Flag(),
  user: Flag({ type: String, required: true, secret: true, prompt: 'User' }),
});

await run(Tool, {
  name: 'ship',
  envPrefix: 'Ship',
  sources: [configFile({ search: 'ship', extends: true, scripts: true })],
});
