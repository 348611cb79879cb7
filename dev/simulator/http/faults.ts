import type { IncomingHttpHeaders } from 'node:http';

export interface LoggedRequest {
	method: string;
	/** Includes `/v2`, without the query. */
	path: string;
	query: Record<string, string>;
	body: unknown;
	headers: IncomingHttpHeaders;
	/** Missing until the answer is sent, and for good when the socket is dropped. */
	status?: number;
	/** Arrival time, as from `Date.now()`. */
	at: number;
}

export interface Fault {
	/** Lets the handler run first, so its effects stay although its answer is replaced or lost. */
	after?: boolean;
	/** Destroys the socket. */
	drop?: boolean;
	status?: number;
	/** An object is sent as JSON, a string or Buffer as it is. */
	body?: unknown;
	headers?: Record<string, string>;
	/** On its own it only slows the request: before the handler, or behind it with `after`. */
	delayMs?: number;
}

export type FaultRule = (request: LoggedRequest) => Fault | undefined | void;

export class Faults {
	private readonly rules = new Set<{ rule: FaultRule }>();
	private readonly planned: Array<{ route: string; fault: Fault; times: number }> = [];

	intercept(rule: FaultRule): () => void {
		const entry = { rule };
		this.rules.add(entry);
		return () => void this.rules.delete(entry);
	}

	failNext(route: string, fault: Fault, times: number): void {
		this.planned.push({ route, fault, times });
	}

	/** Every rule sees the request, for its side effects. A planned fault is spent only when it applies. */
	pick(request: LoggedRequest): Fault | undefined {
		const verdicts = [...this.rules].map(({ rule }) => rule(request));
		const ruled = verdicts.find((verdict): verdict is Fault => Boolean(verdict));
		if (ruled) return ruled;

		const route = `${request.method} ${request.path}`;
		const plan = this.planned.find((candidate) => candidate.route === route && candidate.times > 0);
		if (plan) plan.times -= 1;
		return plan?.fault;
	}
}
