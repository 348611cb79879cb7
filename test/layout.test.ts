import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

import { ROOT } from '../dev/paths';

// Top first. A folder may use those of later rows.
const LAYERS = [
	['actions'],
	['trigger', 'methods'],
	['sheets', 'sync'],
	['stores'],
	['forms'],
	['records'],
	['shipping'],
	['address'],
	['transport'],
	['values'],
];
const WITHOUT_N8N = ['values', 'address', 'shipping', 'stores', 'sheets', 'sync'];

const SOURCE = join(ROOT, 'nodes', 'Zipnova');
const folderOf = (file) => relative(SOURCE, file).split(sep)[0];
const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(folderOf(file)));

const files = readdirSync(SOURCE, { recursive: true })
	.filter((name) => name.endsWith('.ts') && !name.endsWith('.node.ts'))
	.map((name) => join(SOURCE, name));
const specifiers = (file) =>
	[...readFileSync(file, 'utf8').matchAll(/ from '([^']+)';/g)].map(([, path]) => path);
const imports = new Map(
	files.map((file) => [
		file,
		specifiers(file)
			.map((path) => resolve(dirname(file), path))
			.flatMap((path) => [`${path}.ts`, join(path, 'index.ts')])
			.filter((path) => files.includes(path)),
	]),
);

/** All that a file imports, directly or not. */
function reach(file) {
	const found = new Set(imports.get(file));
	for (const next of found) for (const further of imports.get(next)) found.add(further);
	return [...found];
}

test('each folder uses only those under it', () => {
	const isAllowed = (from, to) => folderOf(from) === folderOf(to) || layerOf(to) > layerOf(from);
	expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
	expect(files.filter((file) => !imports.get(file).every((to) => isAllowed(file, to)))).toEqual([]);
});

test('no file imports itself by way of others', () => {
	expect(files.filter((file) => reach(file).includes(file))).toEqual([]);
});

test('the plain rules know nothing of n8n', () => {
	const usesN8n = (file) => [file, ...reach(file)].flatMap(specifiers).includes('n8n-workflow');
	expect(files.filter((file) => WITHOUT_N8N.includes(folderOf(file)) && usesN8n(file))).toEqual([]);
});
