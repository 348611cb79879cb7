/** A map for state that outlives executions: when full, it forgets the entry set longest ago. */
export class RecentMap<T> {
	private readonly entries = new Map<string, T>();

	constructor(private readonly capacity: number) {}

	get(key: string): T | undefined {
		return this.entries.get(key);
	}

	set(key: string, value: T): T {
		this.entries.delete(key);
		this.entries.set(key, value);
		const [oldest] = this.entries.keys();
		if (this.entries.size > this.capacity) this.entries.delete(oldest);
		return value;
	}

	getOrCreate(key: string, create: () => T): T {
		return this.set(key, this.get(key) ?? create());
	}
}
