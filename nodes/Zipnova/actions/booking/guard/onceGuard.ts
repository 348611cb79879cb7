import { particularsOfRequest } from '../../../shipping/particulars';
import { type ApiError, isUnanswered } from '../../../transport/errors';
import type { Json } from '../../../values/json';
import type { Item } from '../../item';
import { Ledger } from './ledger';
import { type Look, lookFor, UnknownOutcome } from './lostAnswer';
import { compareRepeat, type Outcome, type Precedent, type SaleRequest } from './outcome';
import { saleTurns } from './turns';

interface SingleRequest {
	/** What makes two requests the same one. */
	identity: unknown[];
	/** The identity under which version 0.1 kept it, if that was another. */
	formerIdentity?: unknown[];
	/** Names it in messages: `order "VENTA-1"`. */
	what: string;
	howToCheck: string;
	sale?: SaleRequest;
	send(body: Json): Promise<Json>;
	/** Finds what the request made, where Zipnova can show that. */
	look?: Look<Json>;
	/** Whether what it made has since been undone, where Zipnova can show that. */
	isUndone?(record: Json): Promise<boolean>;
}

/** For what cannot be looked up beforehand: sends it at most once in this execution. */
export class OnceGuard {
	readonly ledger: Ledger;
	readonly saleKey: string;

	constructor(
		private readonly item: Item,
		readonly request: SingleRequest,
	) {
		this.ledger = new Ledger(item, request.identity, request.formerIdentity);
		this.saleKey = this.ledger.key;
	}

	async find(): Promise<Precedent> {
		const { entry } = this.ledger;
		if (!entry) return {};
		const { sale, isUndone } = this.request;
		if (entry.outcome && (await isUndone?.(entry.outcome.record))) return {};
		const earlier = entry.particulars ?? particularsOfRequest({ destination: entry.recipient });
		const comparison = sale ? compareRepeat(sale, earlier, 'an order') : { warnings: [] };
		const outcome = entry.outcome ?? (await this.recover());
		return { outcome: { ...outcome, alreadyExisted: true, ...comparison } };
	}

	async send(body: Json, chosenRate?: Json): Promise<Outcome> {
		const particulars = this.request.sale?.particulars;
		const outcome = await this.request.send(body).then(
			(record) => ({ record, alreadyExisted: false, chosenRate }),
			async (error: unknown) => {
				if (!isUnanswered(error)) throw error;
				this.ledger.record({ particulars });
				return await this.recover(error);
			},
		);
		this.ledger.record({ outcome, particulars });
		return outcome;
	}

	private async recover(cause?: ApiError): Promise<Outcome> {
		const { what, howToCheck, look } = this.request;
		const record = look && (await lookFor(this.item.client, look));
		if (record) return { record, alreadyExisted: false };
		const advice = `It was not sent again. ${howToCheck}`;
		throw new UnknownOutcome(`${what} may or may not have been created`, advice, cause);
	}
}

/** A change that costs nothing, but must not be made twice. */
export async function sendOnce(item: Item, request: SingleRequest): Promise<Json> {
	const guard = new OnceGuard(item, request);
	return await saleTurns.take(guard.saleKey, item.client.halt, async () => {
		const outcome = (await guard.find()).outcome ?? (await guard.send({}));
		return outcome.record;
	});
}
