// Lets `npm test` and `npm run demo` work on a fresh clone. Plain JavaScript, as nothing is installed yet.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes this file last, so an interrupted install has none.
if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
	console.log('Installing development dependencies, about a minute...');
	const { status } = spawnSync('npm ci --loglevel=error', { stdio: 'inherit', shell: true });
	process.exit(status ?? 1);
}
