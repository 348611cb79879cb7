import type { Country } from '../../../credentials/hosts';
import { findDoor, NO_NUMBER, noDoor } from '../address/door';
import { postalCode } from '../address/postalCodes';
import { regionName } from '../address/regions';
import type { StreetLine } from '../address/street';
import { currencyIn } from '../values/currencies';
import { readMoment, toTimestamp } from '../values/dates';
import { ExplainedError, required } from '../values/errors';
import { attempt, type Finding } from '../values/findings';
import { asText, type Json, withoutBlanks } from '../values/json';
import { MAX, readExternalId, readId } from '../values/limits';
import type { Notation } from '../values/notation';
import { readAmount, toCents } from '../values/numbers';
import { isBlank, readText, withoutNumberFormat } from '../values/text';
import { type Contents, rowsOf, valueOf } from './contents';
import { currencyDoubts, placeDoubts, weightDoubts } from './doubts';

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
export type ContactField = 'recipientDocument' | 'recipientEmail' | 'recipientPhone';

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

/** What is known of a sale beyond its values. */
export interface SaleSource {
	/** Stores repeat their orders, whereas a person who sends one again means it. */
	isStoreOrder?: boolean;
	warnings?: string[];
	findings?: Finding[];
	/** The order's other phones and the like, best first. One is used if the value itself is none. */
	alternatives?: Partial<Record<ContactField, unknown[]>>;
	/** The seller's stand-ins, used with a warning when the order has nothing usable. */
	fallbacks?: Partial<Record<ContactField, string>>;
	/** The rate that the buyer chose at checkout. */
	buyersChoice?: { carrier_id?: number; service_type?: string; logistic_type?: string };
}

const PAYMENT_FIELDS: SaleField[] = ['totalAmount', 'paidAmount', 'shippingPaidAmount'];
const CODE_FIELDS: SaleField[] = ['recipientDocument', 'recipientPhone', 'streetNumber', 'zipcode'];

/**
 * One sale, whatever its source, read and cleaned. Reading refuses nothing: a part that cannot be
 * read stays empty, and `findings` says why. The operation judges them before it uses the parts.
 */
export class Sale {
	/** Doubts come before the values' faults, since a doubt often explains why a value is missing. */
	readonly findings: Finding[];
	/** What was done to the values. */
	readonly warnings: string[];
	readonly pointId?: number;
	readonly externalId?: string;
	readonly recipient?: Json;
	readonly door?: Json;
	/** Street and number for a quote, where they are optional. */
	readonly knownDoor?: Json;
	readonly place?: Json;
	/** Why there is no `place`. A sale to a pickup point needs one only to be quoted. */
	readonly placeFaults: Finding[] = [];
	readonly declaredValue?: number;
	readonly payment?: Json;

	constructor(
		private readonly values: SaleValues,
		readonly contents: Contents,
		readonly rules: SaleRules,
		readonly source: SaleSource = {},
	) {
		this.warnings = [...(source.warnings ?? [])];
		this.findings = [...(source.findings ?? [])];
		const read = <T>(part: () => T) => attempt(this.findings, part);
		this.findings.push(...(read(() => this.doubts()) ?? []));

		if (rules.purpose !== 'quote') {
			this.pointId = read(() => readId(values.pointId, SALE_LABELS.pointId));
			this.externalId = read(() => readExternalId(values.externalId));
			this.recipient = read(() => this.readRecipient());
			if (isBlank(values.pointId)) this.door = read(() => this.readDoor());
		}
		this.place = attempt(this.placeFaults, () => this.readPlace());
		this.knownDoor = attempt(this.placeFaults, () => this.doorIfKnown());
		if (!this.pointId) this.findings.push(...this.placeFaults);

		if (rules.purpose === 'order') this.payment = read(() => this.readPayment());
		else this.declaredValue = read(() => this.readDeclaredValue());
	}

	private doubts(): Finding[] {
		const { country, purpose } = this.rules;
		// A pickup point or a locality ID says by itself where the parcel goes.
		const goesByName = isBlank(this.values.pointId) && isBlank(this.values.destinationId);
		return [
			...(goesByName ? placeDoubts(this.values, country) : []),
			...currencyDoubts(this.currencies(), country),
			...(purpose === 'quote' ? [] : weightDoubts(rowsOf(this.contents))),
		];
	}

	private readRecipient(): Json {
		const recipient = {
			name: this.requiredText('recipientName', MAX.name),
			document: this.requiredText('recipientDocument', MAX.document),
			email: this.requiredText('recipientEmail', MAX.email),
			phone: this.requiredText('recipientPhone', MAX.phone),
		};
		if (/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(recipient.email)) return recipient;
		throw new ExplainedError(
			`${SALE_LABELS.recipientEmail} is not an email address`,
			'Give one address, such as name@example.com.',
		);
	}

	private readPlace(): Json {
		const { country } = this.rules;
		const id = readId(this.values.destinationId, SALE_LABELS.destinationId);
		const town = id
			? { id }
			: { city: this.requiredText('city'), state: regionName(this.requiredText('state'), country) };
		if (country === 'cl') return town;
		const zipcode = id ? this.text('zipcode') : this.requiredText('zipcode');
		return withoutBlanks({
			...town,
			zipcode: zipcode && postalCode(zipcode, country, this.text('state')),
		});
	}

	private doorIfKnown(): Json {
		const line = this.text('street');
		const door = line === undefined ? undefined : this.splitDoor(line);
		return door?.kind === 'numbered' ? this.doorFields(door.street, door.number) : {};
	}

	private readDoor(): Json {
		const line = this.requiredText('street');
		const door = this.splitDoor(line);
		if (door.kind === 'numbered') return this.doorFields(door.street, door.number, door.extras);
		if (this.rules.allowMissingNumber) {
			this.warnings.push(`No street number was read in "${line}", so it was sent as ${NO_NUMBER}`);
			return this.doorFields(line, NO_NUMBER, door.extras ?? this.text('streetExtras'));
		}
		throw noDoor(line, door);
	}

	private readDeclaredValue(): number {
		return required(
			this.amount('declaredValue') ?? valueOf(this.contents),
			SALE_LABELS.declaredValue,
			'Give the amount to insure (0 ships uninsured), or a price on every line.',
		);
	}

	private readPayment(): Json {
		const shipping = this.amount('shippingPaidAmount') ?? 0;
		const goods = valueOf(this.contents);
		const total = required(
			this.amount('totalAmount') ?? (goods === undefined ? undefined : toCents(goods + shipping)),
			SALE_LABELS.totalAmount,
			'Give the total of the sale, or a price on every line.',
		);
		const date = readMoment(this.values.createdAt, SALE_LABELS.createdAt, this.rules.notation);
		return withoutBlanks({
			created_at: toTimestamp(date?.time ?? Date.now()),
			total_amount: total,
			paid_amount: this.amount('paidAmount') ?? total,
			shipping_paid_amount: shipping,
			currency: this.text('currency')?.toUpperCase(),
		});
	}

	/** A declared value settles what is insured, whatever the sale was paid in. */
	private currencies(): Array<[string, string | undefined]> {
		const named = (field: SaleField): [string, string | undefined] => [
			`${SALE_LABELS[field]} ("${asText(this.values[field])}")`,
			currencyIn(this.values[field]),
		];
		if (!isBlank(this.values.declaredValue)) return [named('declaredValue')];
		return [
			['The sale', currencyIn(this.values.currency)],
			...PAYMENT_FIELDS.map(named),
			...rowsOf(this.contents).map(({ label, currency }): [string, string | undefined] => [
				`The price in ${label}`,
				currency,
			]),
		];
	}

	private splitDoor(street: string): StreetLine {
		const [number, extras = ''] = [this.text('streetNumber'), this.text('streetExtras')];
		const typedStreet = asText(this.values.street);
		return findDoor({ street, typedStreet, number, extras }, this.rules.country);
	}

	private doorFields(street: string, number: string, extras?: string): Json {
		return withoutBlanks({
			street: readText(street, SALE_LABELS.street, MAX.street),
			street_number: readText(number, SALE_LABELS.streetNumber, MAX.streetNumber),
			street_extras: readText(extras, SALE_LABELS.streetExtras, MAX.streetExtras),
		});
	}

	private text(field: SaleField, maxLength?: number): string | undefined {
		const text = readText(this.values[field], SALE_LABELS[field], maxLength);
		return text && CODE_FIELDS.includes(field) ? withoutNumberFormat(text) : text;
	}

	private requiredText(field: SaleField, maxLength?: number): string {
		return required(this.text(field, maxLength), SALE_LABELS[field], this.rules.adviceFor?.(field));
	}

	private amount(field: SaleField): number | undefined {
		return readAmount(this.values[field], SALE_LABELS[field], this.rules.notation);
	}
}
