import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Publisher {
	name: string;
	email: string;
	/** The public repository's https address. */
	repository: string;
}

/** n8n's verification forbids `prepare`, which installs from git need, and wants a publisher. */
export function applyReleaseForm(folder: string, { name, email, repository }: Publisher): void {
	const path = join(folder, 'package.json');
	const manifest = JSON.parse(readFileSync(path, 'utf8')) as { scripts: Record<string, string> };
	delete manifest.scripts.prepare;
	const released = {
		...manifest,
		author: { name, email },
		homepage: repository,
		repository: { type: 'git', url: `git+${repository}.git` },
	};
	writeFileSync(path, `${JSON.stringify(released, null, '\t')}\n`);
}
