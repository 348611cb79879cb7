import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import execa from 'execa';

import { cachedInstall } from './cachedInstall';
import { cacheFolder, ROOT } from './paths';
import { main, run } from './processes';

// The n8n-core of n8n 1.123.81, and the oldest of n8n 2 that was tried.
const OLD_CORES = ['1.122.48', '2.0.2'];
// Holds n8n-core's loose ranges at versions that are known to install together.
const PUBLISHED_BEFORE = '2026-12-01';

async function install(version: string): Promise<string> {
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
	return folder;
}

// Runs the in-process tests on older versions of n8n-core. Arguments that are not versions go to jest.
main(async () => {
	const args = process.argv.slice(2);
	const named = args.filter((arg) => /^\d+\.\d+\.\d+$/.test(arg));
	const jestArgs = args.filter((arg) => !named.includes(arg));
	for (const version of named.length ? named : OLD_CORES) {
		const env = { ZIPNOVA_TEST_CORE: await install(version) };
		console.log(`Testing on n8n-core ${version}`);
		await execa('jest', jestArgs, { cwd: ROOT, preferLocal: true, stdio: 'inherit', env });
	}
});
