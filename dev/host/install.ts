import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

import { cachedInstall } from '../cachedInstall';
import { cacheFolder } from '../paths';
import { run } from '../processes';

// n8n needs Node 24. The npm package `node` supplies the binary and the headers.
const NODE_VERSION = '24.21.0';
const MANIFEST = join(__dirname, 'n8n');

export interface Host {
	node: string;
	n8n: string;
	/** A PATH on which this Node comes first. */
	path: string;
}

function headersIn(runtime: string): string {
	const files = readdirSync(runtime, { recursive: true, encoding: 'utf8' });
	const header = files.find((file) => file.endsWith(join('include', 'node', 'node.h')));
	if (!header)
		throw new Error(`No Node headers in ${runtime}. Delete that folder's parent and retry.`);
	return join(runtime, dirname(header), '..', '..');
}

export async function installHost(): Promise<Host> {
	const lockFile = readFileSync(join(MANIFEST, 'package-lock.json'), 'utf8');
	const folder = cacheFolder('n8n', NODE_VERSION, lockFile);
	const [runtime, app] = [join(folder, 'runtime'), join(folder, 'app')];
	const bin = join(runtime, 'node_modules', 'node', 'bin');
	const PATH = bin + delimiter + process.env.PATH;

	await cachedInstall(folder, [
		{
			name: 'node',
			notice: `Installing Node ${NODE_VERSION}, about 15 seconds`,
			async run() {
				rmSync(runtime, { recursive: true, force: true });
				mkdirSync(runtime);
				writeFileSync(join(runtime, 'package.json'), '{}');
				await run('npm', ['install', '--ignore-scripts=false', `node@${NODE_VERSION}`], runtime);
			},
		},
		{
			name: 'n8n',
			notice: 'Installing n8n, about 2 minutes and 3 GB',
			async run() {
				cpSync(MANIFEST, app, { recursive: true });
				// The skipped scripts call analytics and download binaries that n8n does not need here.
				await run('npm', ['ci', '--ignore-scripts'], app, { PATH });
			},
		},
		{
			name: 'sqlite',
			notice:
				'Preparing SQLite, up to 2 minutes (with no prebuilt binary it needs python3, make and g++)',
			async run() {
				const env = { PATH, JOBS: 'max', npm_config_nodedir: headersIn(runtime) };
				await run('npm', ['rebuild', '--ignore-scripts=false', 'sqlite3'], app, env);
			},
		},
	]);
	return {
		node: join(bin, 'node'),
		n8n: join(app, 'node_modules', 'n8n', 'bin', 'n8n'),
		path: PATH,
	};
}
