import { RecentMap } from '../../transport/recentMap';

/**
 * What polls that reported nothing have learnt. n8n's durable scheduler can save nothing from them, and
 * each would then read again all that has changed since the last report. A poll that reports is left
 * to n8n: if n8n drops its items, it must drop its state as well.
 */
export class SilentPolls<State> {
	private readonly kept = new RecentMap<{ startedFrom?: string; state?: State }>(100);

	/** Only while n8n has what it had then. Anything else is newer, perhaps from another process. */
	recall(key: string, stored: State | undefined): State | undefined {
		const last = this.kept.get(key);
		return (last?.startedFrom === JSON.stringify(stored) && last?.state) || stored;
	}

	keep(key: string, stored: State | undefined, state: State): void {
		this.kept.set(key, { startedFrom: JSON.stringify(stored), state });
	}

	forget(key: string): void {
		this.kept.set(key, {});
	}
}
