import type { Country } from '../../../credentials/hosts';
import { ExplainedError, required } from '../values/errors';
import { checkWhole, isFiller, isUnsure } from '../values/fillers';
import type { Finding } from '../values/findings';
import type { Notation } from '../values/notation';
import { readAmount } from '../values/numbers';
import { excerpt, readText, withoutNumberFormat } from '../values/text';

/** Every value that a sale can have, by parameter name, with the label that messages use. */
export const SALE_LABELS = {
	externalId: "'External ID'",
	recipientName: "'Recipient Name'",
	recipientDocument: "'Recipient Document'",
	recipientEmail: "'Recipient Email'",
	recipientPhone: "'Recipient Phone'",
	street: "'Street'",
	streetNumber: "'Street Number'",
	streetExtras: "'Street Extras'",
	city: "'City'",
	state: "'State'",
	zipcode: "'Postal Code'",
	destinationId: "'Locality ID'",
	pointId: "'Pickup Point ID'",
	declaredValue: "'Declared Value'",
	createdAt: "'Sale Date'",
	totalAmount: "'Total Amount'",
	paidAmount: "'Paid Amount'",
	shippingPaidAmount: "'Shipping Paid Amount'",
	currency: "'Currency'",
};

export type SaleField = keyof typeof SALE_LABELS;
export type SaleValues = Partial<Record<SaleField, unknown>>;

/** Each reads only what its request needs, so a quote is not refused over a missing phone. */
export type Purpose = 'quote' | 'shipment' | 'order';

export interface SaleRules {
	purpose: Purpose;
	/** The node's. */
	version: number;
	country: Country;
	notation: Notation;
	allowMissingNumber: boolean;
	/** What to do about an empty field. It depends on where the values came from. */
	adviceFor?: (field: SaleField) => string;
}

/** Where a reader leaves its doubts, and says what it did to a value. */
export interface Notes {
	findings: Finding[];
	warnings: string[];
}

const CODE_FIELDS: SaleField[] = ['streetNumber', 'zipcode'];

/** Reads one value at a time, and throws for one that cannot be used. */
export class ValueReader {
	constructor(
		readonly typed: SaleValues,
		readonly rules: SaleRules,
	) {}

	/** Before version 1.2, fields are sent as they are typed, fillers and all. */
	get isStrict(): boolean {
		return this.rules.version >= 1.2;
	}

	text(field: SaleField, maxLength?: number): string | undefined {
		const text = readText(this.typed[field], SALE_LABELS[field], maxLength);
		if (text === undefined || (this.isStrict && isFiller(text))) return undefined;
		return CODE_FIELDS.includes(field) ? withoutNumberFormat(text) : text;
	}

	/** For what goes on the label, where `undefined`, a mask or a guess would lose the parcel. */
	wholeText(field: SaleField, maxLength?: number, isDoubted = isUnsure): string | undefined {
		const text = this.text(field, maxLength);
		if (!text) return undefined;
		checkWhole(text, SALE_LABELS[field]);
		// A postal code with no digits counts as empty.
		const isUsed = field !== 'zipcode' || /\d/.test(text);
		if (!this.isStrict || !isUsed || !isDoubted(text)) return text;
		throw new ExplainedError(
			`${SALE_LABELS[field]} is "${excerpt(text)}", so whoever wrote it was not sure`,
			'Ask the buyer, and write only what is certain.',
			'ambiguous_value',
		);
	}

	required<T>(field: SaleField, value: T | undefined): T {
		return required(value, SALE_LABELS[field], this.rules.adviceFor?.(field));
	}

	amount(field: SaleField): number | undefined {
		return readAmount(this.typed[field], SALE_LABELS[field], this.rules.notation);
	}
}
