// The links of the manual, and the completeness of its reference.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import { expect, test } from '@jest/globals';

const read = (path) => readFileSync(path, 'utf8');
const withoutCode = (page) => read(page).replace(/^```[^]*?^```/gm, '');
const filesIn = (directory, pattern) =>
  readdirSync(directory, { recursive: true })
    .filter((name) => pattern.test(name) && !name.includes('node_modules'))
    .map((name) => join(directory, name));

const GUIDES = readdirSync('docs').map((name) => `docs/${name}`);
const PAGES = ['README.md', 'CHANGELOG.md', 'CONTRIBUTING.md', ...GUIDES];
const CODE = [
  ...['src', 'examples', 'bench', 'scripts'].flatMap((each) => filesIn(each, /\.c?[jt]s$/)),
  'eslint.config.js',
];

/** The anchors that GitHub gives to the headings of a page. */
function anchorsOf(page) {
  const headings = withoutCode(page).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function isBroken(from, link) {
  const [path, anchor] = link.split('#');
  const target = path === '' ? from : normalize(join(dirname(from), path));
  return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
}

test('every link and anchor in the manual exists', () => {
  const links = PAGES.flatMap((page) =>
    [...withoutCode(page).matchAll(/\]\((?!https:)([^)]*)\)/g)].map(([, link]) => [page, link]),
  );
  expect(links.length).toBeGreaterThan(200);
  expect(links.filter(([page, link]) => isBroken(page, link))).toEqual([]);
});

test('every reference to the manual in messages and comments exists', () => {
  const links = CODE.flatMap((file) => read(file).match(/\bdocs\/[\w-]+\.md(#[\w-]+)?/g) ?? []);
  expect(links).not.toEqual([]);
  expect(links.filter((link) => isBroken('README.md', link))).toEqual([]);
});

test('every source file that the contributor pages name exists', () => {
  const sources = ['src', 'test']
    .flatMap((each) => filesIn(each, /\.c?ts$/))
    .map((path) => path.replaceAll('\\', '/'));
  const named = ['CONTRIBUTING.md', 'docs/architecture.md'].flatMap((page) =>
    read(page).match(/(?<=`)[\w/.-]+\.c?ts(?=`)/g),
  );
  expect(named.filter((name) => !sources.some((path) => `/${path}`.endsWith(`/${name}`)))).toEqual([]);
});

test('the README links to every page', () => {
  expect(GUIDES.filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});

test('the reference names every export and every option', () => {
  const exported = ['index', 'core', 'files', 'docs', 'migrate'].flatMap((entry) =>
    [...read(`src/${entry}.ts`).matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, names]) =>
      names.match(/\b(?!type\b)\w+/g),
    ),
  );
  const options = CODE.flatMap((file) =>
    [...read(file).matchAll(/^(?:export )?interface (?:\w+Options|CommandDeclaration)\b.*\n([^]*?)^\}/gm)]
      .filter(([declaration]) => !/interface (Bind|File|Interruption)Options/.test(declaration))
      .flatMap(([, body]) => body.match(/(?<=^ {2}(?:readonly )?)\w+(?=\?[:(])/gm) ?? []),
  );
  const documented = read('docs/api.md') + read('docs/types.md');
  expect(options.length).toBeGreaterThan(80);
  expect([...exported, ...options].filter((name) => !new RegExp(`\`@?${name}\\b`).test(documented))).toEqual(
    [],
  );
});
