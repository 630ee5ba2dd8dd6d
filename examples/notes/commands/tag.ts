import { Command } from 'flagfill';
import { AddTag } from './tag-add.js';
import { ListTags } from './tag-list.js';

@Command({ name: 'tag', describe: 'Work with tags', subcommands: [AddTag, ListTags] })
export class Tag {}
