export const DEFAULT_CONCURRENCY = 20;
export const MAX_CONCURRENCY = 500;

/**
 * Runs `task` for 0 to `count - 1`, at most `limit` at a time, and keeps the order. After a failure
 * it starts no more, lets those under way finish, and rejects with the first failure.
 */
export async function mapConcurrently<T>(
	count: number,
	limit: number,
	task: (index: number) => Promise<T>,
): Promise<T[]> {
	const results = new Array<T>(count);
	const failures: unknown[] = [];
	let next = 0;
	const work = async () => {
		while (next < count && !failures.length) {
			const index = next++;
			try {
				results[index] = await task(index);
			} catch (error) {
				failures.push(error);
			}
		}
	};
	await Promise.all(Array.from({ length: Math.min(limit, count) }, work));
	if (failures.length) throw failures[0];
	return results;
}

export class Semaphore {
	private readonly waiting: Array<() => void> = [];

	constructor(private free: number) {}

	async run<T>(task: () => Promise<T>): Promise<T> {
		if (this.free > 0) this.free--;
		else await new Promise<void>((resolve) => this.waiting.push(resolve));
		try {
			return await task();
		} finally {
			const next = this.waiting.shift();
			if (next) next();
			else this.free++;
		}
	}
}
