import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { lock } from 'proper-lockfile';

export interface Step {
	name: string;
	/** What it does and how long that takes. */
	notice: string;
	run(): Promise<unknown>;
}

const PROGRESS_EVERY_MS = 30_000;

/**
 * Runs the steps that `folder` still lacks. A step is marked only once it has finished, so an
 * interrupted install picks up at that step, and a second command waits for the first.
 */
export async function cachedInstall(folder: string, steps: Step[]): Promise<void> {
	const marker = ({ name }: Step) => join(folder, `${name}.done`);
	if (steps.every((step) => existsSync(marker(step)))) return;

	console.log(`Installing into ${folder} (once; safe to interrupt and run again)`);
	mkdirSync(folder, { recursive: true });
	const retries = { retries: 900, minTimeout: 2000, maxTimeout: 2000 };
	const release = await lock(folder, { stale: 60_000, retries });
	try {
		for (const [index, step] of steps.entries()) {
			if (existsSync(marker(step))) continue;
			console.log(`[${index + 1}/${steps.length}] ${step.notice}`);
			const startedAt = Date.now();
			const report = () => console.log(`      ${Math.round((Date.now() - startedAt) / 1000)} s...`);
			const progress = setInterval(report, PROGRESS_EVERY_MS);
			await step.run().finally(() => clearInterval(progress));
			writeFileSync(marker(step), '');
		}
	} finally {
		await release();
	}
}
