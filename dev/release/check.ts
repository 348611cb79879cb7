import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { pack } from '../host/package';
import { ROOT, scratchFolder } from '../paths';
import { main, run } from '../processes';
import { applyReleaseForm } from './form';

const RELEASED = ['package.json', 'README.md', 'LICENSE', 'credentials', 'nodes', 'icons', 'dist'];
// Goes only into the scratch copy, while the real publisher is not known.
const STAND_IN = {
	name: 'Publisher',
	email: 'publisher@example.com',
	repository: 'https://example.com/repository',
};

// The offline half of n8n's scan. The other half needs a published package with provenance.
main(async () => {
	const { analyzePackage, SOURCE_FILE_PATTERNS } =
		await import('@n8n/scan-community-package/scanner/scanner.mjs');
	const { path: source } = scratchFolder();
	const { path: unpacked } = scratchFolder();

	await run('npm', ['run', 'build'], ROOT);
	for (const name of RELEASED) cpSync(join(ROOT, name), join(source, name), { recursive: true });
	const isReleaseCommit =
		'author' in JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
	if (!isReleaseCommit) applyReleaseForm(source, STAND_IN);
	await run('tar', ['-xzf', (await pack(source, unpacked)).path], unpacked);

	const scans = {
		source: await analyzePackage(source, SOURCE_FILE_PATTERNS),
		tarball: await analyzePackage(join(unpacked, 'package'), ['**/*.js', 'package.json']),
	};
	for (const [name, { passed, message, details = '' }] of Object.entries(scans)) {
		// A pass that comes with a message means that no file was found.
		if (!passed || message) throw new Error(`The scan of the ${name}: ${message}\n${details}`);
		console.log(`The ${name} passes n8n's scan.`);
	}
});
