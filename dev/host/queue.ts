import { chownSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

import execa from 'execa';

import { scratchFolder } from '../paths';
import { type Daemon, locate, run, startDaemon } from '../processes';
import { freePort, LOOPBACK } from './server';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';

function findProgram(name: string): string {
	const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
	const found = locate(
		name,
		versions.map((version) => join(DEBIAN_POSTGRES, version, 'bin')),
	);
	if (found) return found;
	throw new Error(`${name} is missing. On Debian: apt-get install redis-server postgresql`);
}

async function startRedis(port: number, cwd: string): Promise<Daemon> {
	const address = ['-h', LOOPBACK, '-p', String(port)];
	const isReady = async () =>
		(await run(findProgram('redis-cli'), [...address, 'ping'], cwd)) === 'PONG';
	const args = ['--bind', LOOPBACK, '--port', String(port), '--save', ''];
	return await startDaemon(findProgram('redis-server'), args, { cwd }, isReady);
}

async function startPostgres(port: number, cwd: string): Promise<Daemon> {
	const [initdb, postgres, probe] = ['initdb', 'postgres', 'pg_isready'].map(findProgram);
	const id = async (flag: string) => Number(await run('id', [flag, 'postgres'], cwd));
	// PostgreSQL refuses to run as root.
	const user = process.getuid?.() === 0 ? { uid: await id('-u'), gid: await id('-g') } : undefined;
	if (user) chownSync(cwd, user.uid, user.gid);

	const options = { cwd, ...user, env: { LC_ALL: 'C' } };
	await execa(initdb, ['-D', 'data', '-U', 'n8n', '-A', 'trust', '-E', 'UTF8'], options);
	const address = ['-h', LOOPBACK, '-p', String(port)];
	const isReady = async () => Boolean(await run(probe, address, cwd));
	return await startDaemon(postgres, ['-D', 'data', ...address, '-k', '', '-F'], options, isReady);
}

/** Private Redis and PostgreSQL servers, and the settings that put n8n in queue mode on them. */
export async function startQueueServers(): Promise<{
	env: NodeJS.ProcessEnv;
	stop(): Promise<void>;
}> {
	const folder = scratchFolder();
	const [redisPort, postgresPort] = [await freePort(), await freePort()];
	const servers = [
		await startRedis(redisPort, folder.path),
		await startPostgres(postgresPort, folder.path),
	];
	return {
		env: {
			EXECUTIONS_MODE: 'queue',
			QUEUE_BULL_REDIS_HOST: LOOPBACK,
			QUEUE_BULL_REDIS_PORT: String(redisPort),
			DB_TYPE: 'postgresdb',
			DB_POSTGRESDB_HOST: LOOPBACK,
			DB_POSTGRESDB_PORT: String(postgresPort),
			DB_POSTGRESDB_USER: 'n8n',
			DB_POSTGRESDB_DATABASE: 'postgres',
		},
		async stop() {
			await Promise.all(servers.map(async (server) => await server.stop()));
			folder.remove();
		},
	};
}
