import { sleep } from 'n8n-workflow';

import { ExplainedError } from '../values/errors';

export class StoppedError extends ExplainedError {
	constructor() {
		super('Stopped before the request was sent', 'Run the item again.', 'stopped');
	}
}

// n8n's `sleep` cannot be interrupted on every host, so a long wait is made of short ones.
const SLICE_MS = 1000;

/** Ends waits and stops new requests. Unlike an AbortSignal, it takes any number of waiters. */
export class Brake {
	private engaged = false;
	private readonly waiters = new Set<(error: Error) => void>();

	engage(): void {
		this.engaged = true;
		for (const reject of this.waiters) reject(new StoppedError());
	}

	check(): void {
		if (this.engaged) throw new StoppedError();
	}

	/** Settles with `pending`, or rejects as soon as the brake is engaged. */
	async guard<T>(pending: Promise<T>): Promise<T> {
		return await new Promise<T>((resolve, reject) => {
			this.waiters.add(reject);
			void pending.then(resolve, reject).finally(() => this.waiters.delete(reject));
			this.check();
		});
	}

	/** Gives up on `pending` after `ms`. Either way the brake ends up engaged. */
	async within<T>(ms: number, pending: Promise<T>, awaited = 'Zipnova'): Promise<T> {
		const timeUp = this.wait(ms).then(() => {
			throw new ExplainedError(
				`${awaited} did not answer in ${ms / 1000} seconds`,
				'Try again later.',
				'unanswered',
			);
		});
		return await Promise.race([pending, timeUp]).finally(() => this.engage());
	}

	/** Gives `task` a brake of its own, which is engaged after `ms` or with this one. */
	async limit<T>(ms: number, task: (brake: Brake) => Promise<T>, awaited?: string): Promise<T> {
		const own = new Brake();
		return await own.within(ms, this.guard(task(own)), awaited);
	}

	async wait(ms: number): Promise<void> {
		for (let left = ms; left > 0; left -= SLICE_MS) {
			await this.guard(sleep(Math.min(left, SLICE_MS)));
		}
	}
}

/** The 'Timeout' option's deadline, which has to be exact where a brake's is to the second. */
export async function beforeTimeout<T>(ms: number, pending: Promise<T>): Promise<T> {
	const signal = AbortSignal.timeout(ms);
	return await new Promise<T>((resolve, reject) => {
		const expire = () => reject(Object.assign(new Error('Timeout'), { code: 'ETIMEDOUT' }));
		signal.addEventListener('abort', expire);
		void pending.then(resolve, reject).finally(() => signal.removeEventListener('abort', expire));
	});
}
