import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { OUTPUT, ROOT } from '../paths';
import { run } from '../processes';

export interface Tarball {
	path: string;
	size: number;
	files: string[];
}

/** Packs the package in `folder`, which must be built already. */
export async function pack(folder: string, destination: string): Promise<Tarball> {
	mkdirSync(destination, { recursive: true });
	const args = ['pack', '--json', '--ignore-scripts', '--pack-destination', destination];
	const output = await run('npm', args, folder);
	// Some versions of npm run `prepare` regardless, and its output comes first.
	const [{ filename, size, files }] = JSON.parse(output.slice(output.search(/^\[$/m))) as Array<{
		filename: string;
		size: number;
		files: Array<{ path: string }>;
	}>;
	return { path: join(destination, filename), size, files: files.map(({ path }) => path) };
}

export async function buildAndPack(): Promise<Tarball> {
	await run('npm', ['run', 'build'], ROOT);
	return await pack(ROOT, OUTPUT);
}

/** Installs a tarball or git URL as a user would, so that it gets the host's n8n-workflow. */
export async function installPackage(userFolder: string, spec: string): Promise<void> {
	const nodes = join(userFolder, '.n8n', 'nodes');
	mkdirSync(nodes, { recursive: true });
	writeFileSync(join(nodes, 'package.json'), '{"private": true}');
	await run('npm', ['install', spec], nodes);
}
