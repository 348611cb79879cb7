import type { Brake } from '../../../transport/brake';
import type { Client } from '../../../transport/client';
import { ApiError, isUnanswered } from '../../../transport/errors';
import { asJson, type Json } from '../../../values/json';

/** Pauses between the looks for what a request did. */
const PAUSES_MS = [0, 1000, 2000, 3000, 4000];
const LIMIT_MS = 60_000;

/** A request went out and no answer came back: it may have been carried out. */
export class UnknownOutcome extends ApiError {
	constructor(doubt: string, advice: string, cause?: ApiError) {
		super(
			'refused',
			`The outcome is unknown: ${doubt}${cause ? `. ${cause.message}` : ''}`,
			`${advice}${cause ? ` ${cause.description}` : ''}`,
			cause?.status,
			{},
			'outcome_unknown',
		);
	}
}

export type Look<T> = (brake: Brake) => Promise<T | undefined>;

/** Looks until something turns up. A look that fails shows nothing, and so does running out of time. */
export async function lookFor<T>(client: Client, look: Look<T>): Promise<T | undefined> {
	const looks = async (brake: Brake) => {
		for (const pause of PAUSES_MS) {
			await brake.wait(pause);
			const found = await look(brake).catch(() => undefined);
			if (found !== undefined) return found;
		}
		return undefined;
	};
	return await client.cancellation.limit(LIMIT_MS, looks).catch(() => undefined);
}

/** An edit gives the same result twice, so it is repeated. If it stays unanswered, `look` decides. */
export async function sendEdit(
	client: Client,
	what: string,
	path: string,
	body: Json,
	look: Look<Json>,
): Promise<Json> {
	// Once it has gone out, another item's failure must not end its repeats in silence.
	const handling = { repeatable: true, brake: client.cancellation };
	return await client.send({ method: 'PUT', path, body, ...handling }).then(
		({ json }) => asJson(json),
		async (error: unknown) => {
			if (!isUnanswered(error)) throw error;
			const found = await lookFor(client, look);
			if (found) return found;
			throw new UnknownOutcome(
				`${what} may or may not have been changed`,
				'Sending the change again is safe.',
				error,
			);
		},
	);
}
