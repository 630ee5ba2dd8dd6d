#!/usr/bin/env node
import { run } from 'flagfill';
import { Notes, options } from './notes.js';

await run(Notes, options);
