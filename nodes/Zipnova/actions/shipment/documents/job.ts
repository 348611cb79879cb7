import type { DocumentFormat } from '../../../shipping/documents';
import { ExplainedError, required } from '../../../values/errors';
import { readWholeNumber } from '../../../values/numbers';
import { readChoice, readText } from '../../../values/text';
import type { Item } from '../../item';
import { shipmentIdOf } from '../../targets';

export const DEFAULT_WAIT_SECONDS = 30;
export const MAX_WAIT_SECONDS = 600;
export const DEFAULT_FIELD = 'data';
export const WAYBILL_FIELD = 'waybill';

export interface Paper {
	document: 'label' | 'waybill';
	format: DocumentFormat;
}

export const WAYBILL: Paper = { document: 'waybill', format: 'pdf' };

/** What one item asks Download Document for. */
export interface Job extends Paper {
	item: Item;
	id: number;
	field: string;
	includesWaybill: boolean;
	releases: boolean;
	waitSeconds: number;
}

export async function readJob(item: Item): Promise<Job> {
	const { options, notation } = item;
	const chosen = readChoice(item.parameter('document'), "'Document'", ['label', 'waybill']);
	const document = required(chosen, "'Document'");
	const isLabel = document === 'label';
	const format =
		(isLabel && readChoice(item.parameter('format'), "'Format'", ['pdf', 'zpl'])) || 'pdf';
	const releases = item.flag('markReadyToShip', "'Mark as Ready to Ship'");
	const waitSeconds =
		readWholeNumber(options.maxWait, "'Max Wait (Seconds)'", notation, [0, MAX_WAIT_SECONDS]) ??
		DEFAULT_WAIT_SECONDS;

	const includesWaybill = isLabel && item.optionFlag('includeWaybill', "'Include Waybill'");
	const field = readText(options.binaryPropertyName, "'Put Output File in Field'") ?? DEFAULT_FIELD;
	if (includesWaybill && field === WAYBILL_FIELD) {
		throw new ExplainedError(
			`'Put Output File in Field' is "${field}", which is where 'Include Waybill' puts its file`,
			'Choose another field for the label.',
		);
	}
	const id = await shipmentIdOf(item);
	return { item, id, document, format, field, includesWaybill, releases, waitSeconds };
}
