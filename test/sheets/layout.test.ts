import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

import { ROOT } from '../../dev/paths';

const SOURCE = join(ROOT, 'nodes', 'Zipnova');
const WORD_LISTS = ['cues', 'vocabulary', 'words'].map((name) => `sheets/guess/${name}`);

const imports = readdirSync(SOURCE, { recursive: true })
	.filter((from) => from.endsWith('.ts'))
	.flatMap((from) =>
		[...readFileSync(join(SOURCE, from), 'utf8').matchAll(/ from '(\.[^']*)';/g)].map(
			([, path]) => ({ from, to: relative(SOURCE, resolve(SOURCE, dirname(from), path)) }),
		),
	);

test.each(WORD_LISTS)('only the guesser imports %s', (list) => {
	const folders = imports.filter(({ to }) => to === list).map(({ from }) => dirname(from));
	expect([...new Set(folders)]).toEqual(['sheets/guess']);
});

test('the grid knows nothing of layouts, guesses or orders', () => {
	const inside = imports.filter(
		({ from, to }) => from.startsWith('sheets/grid') && to.startsWith('sheets'),
	);
	expect([...new Set(inside.map(({ to }) => dirname(to)))]).toEqual(['sheets/grid']);
});
