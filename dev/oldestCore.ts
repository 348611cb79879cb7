import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import execa from 'execa';

import { cachedInstall } from './cachedInstall';
import { cacheFolder, ROOT } from './paths';
import { main, run } from './processes';

const OLDEST_CORE = '2.0.2';
// Holds n8n-core's loose ranges at versions that are known to install together.
const PUBLISHED_BEFORE = '2026-12-01';

// Runs the in-process tests on an older n8n-core: the oldest supported, or the one that is named.
main(async () => {
	const version = process.argv[2] ?? OLDEST_CORE;
	const folder = cacheFolder(`n8n-core-${version}`, PUBLISHED_BEFORE);
	await cachedInstall(folder, [
		{
			name: 'core',
			notice: `Installing n8n-core ${version}, about a minute`,
			async run() {
				writeFileSync(join(folder, 'package.json'), '{}');
				const args = [
					'install',
					'--ignore-scripts',
					`--before=${PUBLISHED_BEFORE}`,
					`n8n-core@${version}`,
				];
				await run('npm', args, folder);
			},
		},
	]);
	console.log(`Testing on n8n-core ${version}`);
	await execa('jest', [], {
		cwd: ROOT,
		preferLocal: true,
		stdio: 'inherit',
		env: { ZIPNOVA_TEST_CORE: folder },
	});
});
