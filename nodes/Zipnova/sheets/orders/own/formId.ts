import { createHash } from 'crypto';

import { readMoment } from '../../../values/dates';
import { fold } from '../../../values/text';
import { hasTime } from '../../grid/shapes';
import type { OrderRows } from '../orderRows';

const ZONE = /(?<=:\d\d(?:\.\d+)?(?: ?[ap]\.? ?m\.?)?)(?:Z| ?[A-Z]{3,4})?(?:[+-]\d\d?:?\d*)?$/i;
const UTC = { weightUnit: 'g', sizeUnit: 'cm', timezone: 'UTC' } as const;

function minuteOf(timestamp: string): string | undefined {
	const wallClock = timestamp.replace(/\s+/g, ' ').replace(ZONE, 'Z');
	try {
		const time = readMoment(wallClock, '', UTC)?.time;
		return time === undefined ? undefined : new Date(time).toISOString().slice(0, 16);
	} catch {
		return undefined;
	}
}

/**
 * The order number of a form's answer, which has none. It must survive sorting and any way of saving
 * the sheet, so it leaves out the row, the time zone, the seconds and which number is the month.
 */
export function formId(answer: OrderRows): string {
	const timestamp = String(answer.value('date') ?? '');
	const minute = hasTime(timestamp) && minuteOf(timestamp);
	const buyer = answer.find('email') ?? answer.find('name');
	if (!minute || !buyer) return '';
	const [year, month, day, time] = minute.split(/[-T]/);
	const identity = [year, ...[month, day].sort(), time, fold(String(buyer.cell))].join(' ');
	return `F-${createHash('sha256').update(identity).digest('hex').slice(0, 12).toUpperCase()}`;
}
