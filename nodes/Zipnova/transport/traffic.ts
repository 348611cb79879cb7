import { Brake } from './brake';
import { DEFAULT_CONCURRENCY, Semaphore } from './concurrency';

export const DEFAULT_TIMEOUT_SECONDS = 45;
export const MAX_TIMEOUT_SECONDS = 300;

export interface ClientSettings {
	concurrency?: number;
	timeoutMs?: number;
}

/** What the requests of one run share, whichever credential each has. */
export class Traffic {
	/** Engaged when an item fails or the execution is cancelled: nothing new starts. */
	readonly halt = new Brake();
	/** Engaged only when the execution is cancelled: follow-ups stop too. */
	readonly cancellation = new Brake();
	readonly concurrency: number;
	readonly timeoutMs: number;
	readonly slots: Semaphore;

	constructor(settings: ClientSettings = {}) {
		this.concurrency = settings.concurrency ?? DEFAULT_CONCURRENCY;
		this.timeoutMs = settings.timeoutMs ?? DEFAULT_TIMEOUT_SECONDS * 1000;
		this.slots = new Semaphore(this.concurrency);
	}

	cancel(): void {
		this.halt.engage();
		this.cancellation.engage();
	}
}
