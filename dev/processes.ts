import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

import execa from 'execa';

// `npm run` passes this project's settings down as variables, where they would govern other installs.
const INHERITED_FROM_NPM =
	/^npm_(package_|lifecycle_|command$|config_(ignore_scripts|local_prefix|omit_lockfile))/i;

function cleanEnv(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
	const kept = Object.entries(process.env).filter(([name]) => !INHERITED_FROM_NPM.test(name));
	return { ...Object.fromEntries(kept), ...extra };
}

/** Runs a command quietly and returns its output. If it fails, the error has the output. */
export async function run(
	command: string,
	args: string[],
	cwd: string,
	env: NodeJS.ProcessEnv = {},
): Promise<string> {
	return (await execa(command, args, { cwd, env: cleanEnv(env), extendEnv: false })).stdout;
}

/** The program's path, sought in `firstFolders` and then on the PATH. */
export function locate(name: string, firstFolders: string[] = []): string | undefined {
	const folders = [...firstFolders, ...(process.env.PATH ?? '').split(delimiter)];
	return folders.map((folder) => join(folder, name)).find(existsSync);
}

/** Asks until `check` gives something truthy. */
export async function waitFor<T>(
	what: string,
	check: () => Promise<T> | T,
	timeoutMs = 60_000,
): Promise<NonNullable<T>> {
	const deadline = Date.now() + timeoutMs;
	for (;;) {
		const result = await check();
		if (result) return result;
		if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
		await delay(200);
	}
}

export interface Daemon {
	pid: number;
	stop(): Promise<void>;
}

const LOG_TAIL = 8000;

/** Starts a server and waits until it is ready. It is ended with this process at the latest. */
export async function startDaemon(
	command: string,
	args: string[],
	options: execa.Options,
	isReady: () => Promise<boolean>,
): Promise<Daemon> {
	const child = execa(command, args, {
		extendEnv: false,
		buffer: false,
		reject: false,
		...options,
	});
	let log = '';
	for (const stream of [child.stdout, child.stderr]) {
		stream?.on('data', (chunk: Buffer) => {
			log = (log + chunk.toString()).slice(-LOG_TAIL);
			if (process.env.ZIPNOVA_DEV_LOG) process.stderr.write(chunk);
		});
	}
	// Once this process is gone, a server that shuts down politely spins on its closed output pipe.
	const killNow = () => child.kill('SIGKILL');
	process.prependListener('exit', killNow);
	let hasEnded = false;
	const ended = child.then(() => {
		hasEnded = true;
		process.off('exit', killNow);
	});
	const stop = async () => {
		child.kill('SIGTERM', { forceKillAfterTimeout: 10_000 });
		await ended;
	};

	const check = async () => {
		if (hasEnded) throw new Error('it exited');
		return await isReady().catch(() => false);
	};
	await waitFor('it to be ready', check, 180_000).catch(async (error: Error) => {
		await stop();
		throw new Error(`${[command, ...args].join(' ')} did not start: ${error.message}\n${log}`);
	});
	return { pid: Number(child.pid), stop };
}

/** The entry point of a command. Ctrl+C exits normally, so that the exit handlers clean up. */
export function main(command: () => Promise<void>): void {
	for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
	command().catch((error: Error) => {
		console.error(error.message);
		process.exit(1);
	});
}
