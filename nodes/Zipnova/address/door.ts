import type { Country } from '../../../credentials/hosts';
import { ExplainedError } from '../values/errors';
import { fold } from '../values/text';
import { splitStreetLine, type StreetLine } from './street';

export const NO_NUMBER = 'S/N';
const NO_NUMBER_SPELLINGS = ['sn', 'sno', 'snro', 'snum', 'sinnro', 'sinnumero'];

export interface DoorFields {
	street: string;
	/** The street as it arrived: tidying drops Shopify's invisible separator, which marks the number. */
	typedStreet: string;
	number?: string;
	extras: string;
}

export function findDoor(fields: DoorFields, country: Country): StreetLine {
	const { street, typedStreet, number, extras } = fields;
	// Forms that insist on a number get 0 from people who have none or wrote it in the street.
	if (number === undefined || !/[^0\s.-]/.test(number)) {
		return splitStreetLine(typedStreet, extras, country);
	}
	const saysNone = NO_NUMBER_SPELLINGS.includes(fold(number));
	return { kind: 'numbered', street, number: saysNone ? NO_NUMBER : number, extras };
}

export function noDoor(
	line: string,
	door: Exclude<StreetLine, { kind: 'numbered' }>,
): ExplainedError {
	return new ExplainedError(
		door.kind === 'missing'
			? `'Street' has no street number: "${line}"`
			: `The street number in 'Street' is unclear: "${line}" has ${door.candidates.join(' and ')}`,
		"Give the number in 'Street Number', or turn on the option 'Send Missing Street Number as S/N'.",
		'no_street_number',
	);
}
