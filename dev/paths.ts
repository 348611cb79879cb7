import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '..');

/** Files that a command leaves for a person to look at. Not tracked. */
export const OUTPUT = join(ROOT, '.output');

/** A folder outside the checkout, named after what it is built from, so that it is never stale. */
export function cacheFolder(name: string, ...inputs: string[]): string {
	const base =
		process.env.ZIPNOVA_DEV_CACHE ??
		join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'n8n-nodes-zipnova');
	const digest = createHash('sha256').update(
		[process.platform, process.arch, ...inputs].join('\n'),
	);
	return join(base, `${name}-${digest.digest('hex').slice(0, 12)}`);
}

export function scratchFolder(): { path: string; remove(): void } {
	const path = mkdtempSync(join(tmpdir(), 'zipnova-'));
	const remove = () => {
		process.off('exit', remove);
		rmSync(path, { recursive: true, force: true, maxRetries: 3 });
	};
	process.on('exit', remove);
	return { path, remove };
}
