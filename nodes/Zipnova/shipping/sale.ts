import { currencyIn } from '../values/currencies';
import { readMoment, toTimestamp } from '../values/dates';
import { required } from '../values/errors';
import { attempt, type Finding, readEach } from '../values/findings';
import { asText, type Json, withoutBlanks } from '../values/json';
import { readExternalId, readId } from '../values/limits';
import { toCents } from '../values/numbers';
import { isBlank } from '../values/text';
import { type Contents, rowsOf, valueOf } from './contents';
import { readDoor, readTown } from './destination';
import { currencyDoubts, rowWarnings, weightDoubts } from './doubts';
import { readRecipient, type StandIns } from './recipient';
import {
	SALE_LABELS,
	type SaleField,
	type SaleRules,
	type SaleValues,
	ValueReader,
} from './saleValues';

export type { ContactField } from './recipient';
export * from './saleValues';

/** What is known of a sale beyond its values. */
export interface SaleSource extends StandIns {
	/** Stores repeat their orders, whereas a person who sends one again means it. */
	isStoreOrder?: boolean;
	warnings?: string[];
	findings?: Finding[];
	/** The rate that the buyer chose at checkout. */
	buyersChoice?: { carrier_id?: number; service_type?: string; logistic_type?: string };
}

const PAYMENT_FIELDS: SaleField[] = ['totalAmount', 'paidAmount', 'shippingPaidAmount'];

/**
 * One sale, whatever its source, read and cleaned. Reading refuses nothing: a part that cannot be
 * read stays empty, and `findings` says why. The operation judges them before it uses the parts.
 */
export class Sale {
	/** Doubts come before the values' faults, since a doubt often explains why a value is missing. */
	readonly findings: Finding[];
	/** What was done to the values. */
	readonly warnings: string[];
	readonly values: ValueReader;
	readonly pointId?: number;
	readonly externalId?: string;
	readonly recipient?: Json;
	readonly door?: Json;
	readonly place?: Json;
	/** Why there is no `place`. A sale to a pickup point needs one only to be quoted. */
	readonly placeFaults: Finding[] = [];
	readonly declaredValue?: number;
	readonly payment?: Json;

	constructor(
		typed: SaleValues,
		readonly contents: Contents,
		readonly rules: SaleRules,
		readonly source: SaleSource = {},
	) {
		const values = (this.values = new ValueReader(typed, rules));
		this.warnings = [...(source.warnings ?? []), ...rowWarnings(rowsOf(contents))];
		this.findings = [...(source.findings ?? [])];
		const read = <T>(part: () => T) => attempt(this.findings, part);
		const town = attempt(this.placeFaults, () => readTown(values, this));
		this.place = town?.place;
		this.findings.push(...currencyDoubts(this.currencies(), rules.country));

		const badContacts: Finding[] = [];
		if (rules.purpose !== 'quote') {
			this.findings.push(...weightDoubts(rowsOf(contents)));
			this.pointId = read(() => readId(typed.pointId, SALE_LABELS.pointId));
			this.externalId = read(() =>
				readExternalId(typed.externalId, SALE_LABELS.externalId, values.rules.version),
			);
			if (this.externalId?.endsWith('-')) {
				this.warnings.push(`${SALE_LABELS.externalId} ends in a hyphen, so it may lack its number`);
			}
			const notes = { findings: badContacts, warnings: this.warnings };
			this.recipient = read(() => readRecipient(values, source, notes));
			if (isBlank(typed.pointId)) this.door = read(() => readDoor(values, this, town?.locality));
		}
		if (!this.pointId) this.findings.push(...this.placeFaults);

		if (rules.purpose === 'order') this.payment = read(() => this.readPayment());
		else this.declaredValue = read(() => this.readDeclaredValue());
		// Last, since they explain no other fault, and a code that cannot be waived says more.
		this.findings.push(...badContacts);
	}

	private readDeclaredValue(): number {
		return required(
			this.values.amount('declaredValue') ?? valueOf(this.contents),
			SALE_LABELS.declaredValue,
			'Give the amount to insure (0 ships uninsured), or a price on every line.',
		);
	}

	private readPayment(): Json {
		const { values, rules } = this;
		const { shipping, stated, date, paid, currency } = readEach({
			shipping: () => values.amount('shippingPaidAmount') ?? 0,
			stated: () => values.amount('totalAmount'),
			date: () => readMoment(values.typed.createdAt, SALE_LABELS.createdAt, rules.notation),
			paid: () => values.amount('paidAmount'),
			currency: () => values.text('currency'),
		});
		const goods = valueOf(this.contents);
		const total = required(
			stated ?? (goods === undefined ? undefined : toCents(goods + shipping)),
			SALE_LABELS.totalAmount,
			'Give the total of the sale, or a price on every line.',
		);
		return withoutBlanks({
			created_at: toTimestamp(date?.time ?? Date.now()),
			total_amount: total,
			paid_amount: paid ?? total,
			shipping_paid_amount: shipping,
			currency: currency?.toUpperCase(),
		});
	}

	/** A declared value settles what is insured, whatever the sale was paid in. */
	private currencies(): Array<[string, string | undefined]> {
		const { typed } = this.values;
		const named = (field: SaleField): [string, string | undefined] => [
			`${SALE_LABELS[field]} ("${asText(typed[field])}")`,
			currencyIn(typed[field]),
		];
		if (!isBlank(typed.declaredValue)) return [named('declaredValue')];
		return [
			['The sale', currencyIn(typed.currency)],
			...PAYMENT_FIELDS.map(named),
			...rowsOf(this.contents).map(({ label, currency }): [string, string | undefined] => [
				`The price in ${label}`,
				currency,
			]),
		];
	}
}
