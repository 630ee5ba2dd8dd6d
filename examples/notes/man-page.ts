import { toManPage } from 'flagfill/docs';
import { Notes, options } from './notes.js';

process.stdout.write(toManPage(Notes, options));
