import type { Brake } from '../../../transport/brake';

/** Runs the tasks of one key in turn. A key is forgotten as soon as its last task ends. */
export class Turns {
	private readonly lastInLine = new Map<string, Promise<unknown>>();

	/** `holder` names, for the message, what is being waited for. */
	constructor(
		private readonly longestWaitMs: number,
		private readonly holder: string,
	) {}

	async take<T>(key: string, brake: Brake, task: () => Promise<T>): Promise<T> {
		const ahead = this.lastInLine.get(key);
		const ready = ahead && brake.limit(this.longestWaitMs, async () => await ahead, this.holder);
		const turn = Promise.resolve(ready).then(task);
		// One that gives up waiting must not let those behind it overtake the task that is running.
		const done: Promise<unknown> = Promise.allSettled([ahead, turn]).then(() => {
			if (this.lastInLine.get(key) === done) this.lastInLine.delete(key);
		});
		this.lastInLine.set(key, done);
		return await turn;
	}
}

/** Requests for one sale take turns, across all the executions of this process. */
export const saleTurns = new Turns(20 * 60_000, 'An earlier request for this sale');
