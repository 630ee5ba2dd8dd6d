import { test } from 'node:test';
import { checkDefinitions } from 'flagfill';
import { Notes, options } from './notes.js';

test('every command is sound', () => checkDefinitions(Notes, options));
