/** Tracks timers and outgoing requests, so that none outlives a reset. */
export class Background {
	private readonly cancellers = new Set<() => void>();

	/** Returns the function to call once the work has ended by itself. */
	track(cancel: () => void): () => void {
		this.cancellers.add(cancel);
		return () => this.cancellers.delete(cancel);
	}

	/** Without a delay the task runs at once, so that the next request cannot overtake it. */
	after(delayMs: number, task: () => void): void {
		if (delayMs <= 0) return task();
		const timer = setTimeout(() => {
			untrack();
			task();
		}, delayMs);
		const untrack = this.track(() => clearTimeout(timer));
	}

	/** A cancelled sleep never resolves, which abandons the request that waits on it. */
	sleep(delayMs: number): Promise<void> {
		return new Promise((resolve) => this.after(delayMs, resolve));
	}

	cancelAll(): void {
		for (const cancel of this.cancellers) cancel();
		this.cancellers.clear();
	}
}
