import { RecentMap } from './recentMap';

type LookUp<T> = () => Promise<T>;
type Kept = Map<string, { value: unknown; at: number }>;

const KEPT_FOR_MS = 5 * 60_000;
const MAX_FACTS = 100;

const keptByOwner = new RecentMap<Kept>(1000);

/** What one credential's items all need to know, such as its account, so that it is asked once. */
export class Facts {
	private readonly known = new Map<string, Promise<unknown>>();
	private readonly recalled: Array<{ value: unknown; lookUp: LookUp<unknown> }> = [];

	/** `owner` must change whenever the credential does. Without it, nothing outlives the run. */
	constructor(private readonly owner?: () => string) {}

	/** Looks something up once for all the items of this run. */
	async once<T>(key: string, lookUp: LookUp<T>): Promise<T> {
		if (!this.known.has(key)) this.known.set(key, lookUp());
		return await (this.known.get(key) as Promise<T>);
	}

	/**
	 * The same, and keeps the answer for the executions of the next few minutes. `lookUp` may be called
	 * again after an item has failed, so the run's halt must not stop it.
	 */
	async lately<T>(key: string, lookUp: LookUp<T>): Promise<T> {
		return await this.once(key, async () => {
			const kept = this.kept().get(key);
			if (kept && Date.now() - kept.at < KEPT_FOR_MS) {
				this.recalled.push({ value: kept.value, lookUp });
				return kept.value as T;
			}
			const value = await lookUp();
			if (this.kept().size >= MAX_FACTS) this.forget();
			this.kept().set(key, { value, at: Date.now() });
			return value;
		});
	}

	forget(): void {
		this.kept().clear();
	}

	/** Forgets all, and tells whether this run relied on something that is no longer so. */
	async wereStale(): Promise<boolean> {
		this.forget();
		for (const { value, lookUp } of this.recalled.splice(0)) {
			if ((await lookUp().catch(() => value)) !== value) return true;
		}
		return false;
	}

	private kept(): Kept {
		return this.owner ? keptByOwner.getOrCreate(this.owner(), () => new Map()) : new Map();
	}
}
