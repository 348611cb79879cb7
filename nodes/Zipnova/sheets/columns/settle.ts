import { knownRegion } from '../../address/regions';
import { splitStreetLine } from '../../address/street';
import { ExplainedError } from '../../values/errors';
import { fold } from '../../values/text';
import { type Column, mostly } from './column';
import { type Guess, RANK } from './headings';
import { PAYMENT_METHOD, phraseOf, STATUS_FIELDS, statusMeaning } from './statuses';
import type { Field } from './vocabulary';

// Headings that can mean several things, settled by their values and by the sheet's other columns.

const COUNTRIES = ['ar', 'cl', 'mx'] as const;
const DOOR = /^(?:\D{0,4}\d{1,5}(?!\d)|s\W?n)/i;
const PHONE = /^\+?(?:[\s().-]*\d){8}|E\+(?:0[89]|1\d)/i;
const AMOUNT = /^[$\s]*\d[\d.,\s]*$/;
export const ID = /^#?[\w-]*\d[\w-]*$/;
/** "Correo" may name the carrier, "Documento" the kind of receipt. */
const MAY_BE_OTHER: Field[] = ['email', 'document', 'sizes', 'parcels', 'shipping_paid'];
/** No parcel is taller, in centimetres, and most doors are higher. */
const TALLEST = 200;

// One letter is as likely to be a status as a province's code.
export const isRegion = (value: string): boolean =>
	fold(value).length > 1 && COUNTRIES.some((country) => knownRegion(value, country));

const isUnderstood = (field: (typeof STATUS_FIELDS)[number]) => (value: string) =>
	statusMeaning(field, value) !== 'unknownStatus';

const isFigure = (value: string) => /^\D{0,5}\d[\d.,\s]*\D{0,10}$/.test(value);

const FITS: Partial<Record<Field, (value: string) => unknown>> = {
	order_number: (value) => /\d/.test(value) && !/\p{L}{3}.* |\d \p{L}{3}/u.test(value),
	name: (value) => !/[\d@]/.test(value),
	phone: (value) => PHONE.test(value),
	document: (value) => /\d/.test(value),
	street_number: (value) => DOOR.test(value) && !/\p{L}{3}.*\d/u.test(value),
	...Object.fromEntries(['price', 'total', 'weight', 'quantity'].map((field) => [field, isFigure])),
	sizes: (value) => /\d ?\w* ?[x×*] ?\d/i.test(value),
	parcels: (value) => /^\d+$/.test(value),
};

export function ambiguous(message: string, fields: string[], heading: string): ExplainedError {
	const example = JSON.stringify({ [heading]: fields[0] });
	return new ExplainedError(
		message,
		`Rename the column, or say what it is in the option 'Columns', such as ${example}. Here it could be: ${[...fields, 'ignore'].join(', ')}.`,
		'ambiguous_value',
	);
}

function undecided({ heading }: Column, meanings: string, fields: Field[]): never {
	throw ambiguous(
		`The column "${heading}" can be ${meanings}, and its values do not say which`,
		fields,
		heading,
	);
}

export const isNumbered = (line: string): boolean =>
	splitStreetLine(line, '', 'ar').kind === 'numbered';

export class Neighbours {
	constructor(private readonly columns: Column[]) {}

	find(...fields: Field[]): Column | undefined {
		return this.columns.find(
			({ field, sample }) => sample.length && fields.includes(field as Field),
		);
	}

	has(...fields: Field[]): boolean {
		return this.find(...fields) !== undefined;
	}

	isAt(index: number, fields: Field[]): boolean {
		return fields.includes(this.columns[index]?.field as Field);
	}

	/** Whether any column is about the sender or the invoice. */
	haveAnothers(): boolean {
		return this.columns.some(({ rank }) => rank === RANK.someoneElse);
	}

	/** Whether the door numbers are accounted for, in a column of their own or in the streets. */
	haveDoors(): boolean {
		const street = this.find('street');
		return this.has('street_number') || (street !== undefined && mostly(street, isNumbered));
	}
}

function doorOrHeight(column: Column, others: Neighbours): Field {
	if (column.unit?.measures === 'size') return 'height';
	const hasSizes = others.has('length', 'width');
	if (others.has('street_number')) return 'height';
	if (others.has('height') || mostly(column, (value) => !(parseFloat(value) <= TALLEST)))
		return 'street_number';
	if (hasSizes === others.haveDoors()) return hasSizes ? 'height' : 'street_number';
	return undecided(column, 'a street number or a height', ['street_number', 'height']);
}

/** "Número", "N°" and "#". */
function bareNumber(column: Column, others: Neighbours): Field {
	const { sample, index } = column;
	const countsRows = sample.length > 1 && sample.every((value, at) => +value === +sample[0] + at);
	const isOrderKnown = others.has('order_number');
	if (mostly(column, (value) => PHONE.test(value)) && index > 0) return 'phone';
	if (others.isAt(index - 1, ['street']) && !others.has('street_number')) return 'street_number';
	if (!isOrderKnown && (index === 0 || others.haveDoors())) return 'order_number';
	if (isOrderKnown && (countsRows || others.has('street_number'))) return 'ignore';
	if (!others.haveDoors() && !countsRows && (isOrderKnown || others.has('date')))
		return 'street_number';
	return undecided(column, "a street number or an order's", ['street_number', 'order_number']);
}

function stateOrStatus(column: Column, others: Neighbours): Field {
	if (mostly(column, isRegion)) return 'state';
	if (others.has('state') || mostly(column, isUnderstood('status'))) return 'status';
	if (/^state$/i.test(column.heading)) return 'state';
	return undecided(column, "a state or an order's status", ['state', 'status']);
}

function fits(field: Field, column: Column, { rank }: Guess): boolean {
	const status = STATUS_FIELDS.find((one) => one === field);
	if (status && rank < RANK.named) {
		// These are filled in to stop an order, so a word that is not understood must hold it.
		if (status === 'cancelled' || status === 'pickup') return column.sample.length > 0;
		const isStatus = (value: string) => !AMOUNT.test(value) && isUnderstood(status)(value);
		// Remarks about a delivery often have one of its words.
		return status === 'delivery' ? mostly(column, isStatus) : column.sample.some(isStatus);
	}
	if (!column.sample.length) return true;
	if (field === 'paid')
		return !column.sample.every((value) => PAYMENT_METHOD.test(phraseOf(value)));
	// Under "Envío", ones and zeros are answers, and anything larger is its cost.
	if (field === 'shipping_paid')
		return column.sample.some((value) => AMOUNT.test(value) && value.length > 1);
	if (field === 'email') return column.sample.some((value) => value.includes('@'));
	const test = FITS[field];
	return !test || mostly(column, test);
}

/** The field of a column whose own values are enough to tell. Undefined if it takes the others. */
export function fieldByValues(column: Column, guess: Guess): string | undefined {
	const { fields, mayBeOrderNumber } = guess;
	const isOpen = (a: Field, b: Field) => fields.includes(a) && fields.includes(b);
	if (mayBeOrderNumber || isOpen('street_number', 'height')) return undefined;
	if (isOpen('state', 'status') && guess.rank >= RANK.named) {
		return mostly(column, isRegion) ? 'state' : undefined;
	}
	// In Mexico, "Estado de envío" may be where it goes.
	const saysState = guess.rank === RANK.keyword && /estado|state/i.test(column.heading);
	if ((saysState || fields.includes('shipped')) && mostly(column, isRegion)) return 'state';
	const isShortNumber = ['street_number', 'phone_prefix'].includes(fields.join());
	if (isShortNumber && mostly(column, (value) => PHONE.test(value))) return 'phone';
	const field = fields.find((one) => fits(one, column, guess));
	// Bad values under a plain heading fail their own orders.
	const isPlain =
		guess.rank >= RANK.named && fields.length === 1 && !MAY_BE_OTHER.includes(fields[0]);
	return field ?? (isPlain ? fields[0] : 'unread');
}

/** With no quantity each row is one unit, which must not come of a heading that was not understood. */
export function checkNoQuantity(columns: Column[]): void {
	const others = new Neighbours(columns);
	// With no street either, it is the missing columns that need telling.
	if (others.has('quantity', 'parcels') || !others.has('street')) return;
	const isCount = (column: Column) =>
		column.field === 'unread' &&
		column.rank !== RANK.chosen &&
		column.sample.every((value) => /^\d\d?$/.test(value)) &&
		column.sample.some((value) => +value > 1) &&
		mostly(column, (value) => +value < 10);
	const column = columns.find(isCount);
	if (column) undecided(column, 'the quantity or something else', ['quantity']);
}

export function fieldByNeighbours(column: Column, guess: Guess, columns: Column[]): string {
	const others = new Neighbours(columns);
	const { fields } = guess;
	if (!column.sample.length)
		return fields.includes('state') && !others.has('state') ? 'state' : 'ignore';
	if (fields.includes('height')) return doorOrHeight(column, others);
	if (fields.includes('status')) return stateOrStatus(column, others);
	if (fields.includes('street_number')) return bareNumber(column, others);
	const isOrderNumber = !others.has('order_number') && mostly(column, (value) => ID.test(value));
	return isOrderNumber ? 'order_number' : (fields[0] ?? 'ignore');
}
