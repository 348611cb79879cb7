import { sleep } from 'n8n-workflow';

const SLICE_MS = 30;

/**
 * Awaiting work that needs no request never reaches the event loop, so a long batch of it would stop
 * all of n8n. Use it as `while (breaks.isDue) await breaks.take()`, right before each piece of work:
 * all who wait resume together, and each has to look at the time again.
 */
export class Breaks {
	private since = performance.now();
	private current?: Promise<void>;

	get isDue(): boolean {
		return performance.now() - this.since > SLICE_MS;
	}

	async take(): Promise<void> {
		await (this.current ??= this.pause());
	}

	private async pause(): Promise<void> {
		// Twice: the first can be over before all have queued up, and Node then ends it without any I/O.
		await sleep(0);
		await sleep(0);
		this.since = performance.now();
		this.current = undefined;
	}
}
