import { ExplainedError } from './errors';
import type { Notation } from './notation';
import { fold, isBlank, readText } from './text';

export interface Moment {
	/** Milliseconds since 1970. A day with no time of day gives its start. */
	time: number;
	/** The calendar day as written, `YYYY-MM-DD`. */
	day: string;
	/** False for midnight too, which is how `$today` and date pickers give a day. */
	hasTimeOfDay: boolean;
}

type Day = [year: number, month: number, day: number];

export const DAY_MS = 86_400_000;
const MONTHS =
	'enero january|febrero february|marzo march|abril april|mayo may|junio june|julio july|agosto august|septiembre setiembre september|octubre october|noviembre november|diciembre december'
		.split('|')
		.map((names) => names.split(' '));
const WEEKDAY =
	/^(?:lun|mar|mi[eé]|jue|vie|s[aá]b|dom|mon|tue|wed|thu|fri|sat|sun)\p{L}*\.?,? (?=.*\p{L}{3})/iu;
const TIME_OF_DAY =
	/(?:T|,? )(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.? ?m\.?|hs?\.?)? ?(?:(Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?)$/i;
const SPREADSHEET_DAYS_BEFORE_1970 = 25_569;
const MAX_LENGTH = 60;

const isoDay = (time: number) => new Date(time).toISOString().slice(0, 10);
const startOf = ([year, month, day]: Day) => Date.UTC(year, month - 1, day);

/** `2026-03-02T13:10:05+00:00`, the spelling of Zipnova's own timestamps. */
export const toTimestamp = (time: number): string =>
	`${new Date(time).toISOString().slice(0, 19)}+00:00`;

function exists(day: Day): boolean {
	const date = new Date(startOf(day));
	return day[0] >= 1970 && date.getUTCMonth() + 1 === day[1] && date.getUTCDate() === day[2];
}

/** Every real day that the text can mean; the day-first reading comes first. */
function readDays(text: string): Day[] {
	const words = text.replace(WEEKDAY, '').replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
	const parts = words.split(/[\s/.,-]+/).filter((part) => part && !/^del?$/i.test(part));
	if (parts.length !== 3) return [];

	const isNumber = parts.map((part) => /^\d{1,4}$/.test(part));
	const monthOf = (name: string) =>
		MONTHS.findIndex((names) => name.length >= 3 && names.some((full) => full.startsWith(name))) +
		1;
	const [a, b, c] = parts.map((part, at) => (isNumber[at] ? Number(part) : monthOf(fold(part))));
	if (!isNumber[2] || (!isNumber[0] && !isNumber[1])) return [];
	if (isNumber[0] && parts[0].length === 4) return [[a, b, c] as Day].filter(exists);

	const year = parts[2].length === 2 ? 2000 + c : c;
	const dayFirst: Day[] = isNumber[0] ? [[year, b, a]] : [];
	const monthFirst: Day[] = isNumber[1] && (a !== b || !isNumber[0]) ? [[year, a, b]] : [];
	return [...dayFirst, ...monthFirst].filter(exists);
}

const toWallClock = (time: number, timeZone: string) =>
	Date.parse(`${new Date(time).toLocaleString('sv-SE', { timeZone }).replace(' ', 'T')}Z`);

function fromWallClock(wallClock: number, timeZone: string): number {
	const offsetAt = (time: number) => toWallClock(time, timeZone) - time;
	// Twice, because the offset can change between the first estimate and the real moment.
	return wallClock - offsetAt(wallClock - offsetAt(wallClock));
}

/** A spreadsheet's day count, or Unix time in seconds or milliseconds. Their ranges do not meet. */
function readCount(count: number, timezone: string): Moment | undefined {
	if (count >= 30_000 && count < 100_000) {
		const wallClock = Math.round(((count - SPREADSHEET_DAYS_BEFORE_1970) * DAY_MS) / 1000) * 1000;
		const time = fromWallClock(wallClock, timezone);
		return { time, day: isoDay(wallClock), hasTimeOfDay: !Number.isInteger(count) };
	}
	const time = [count * 1000, count].find((ms) => ms >= 1e12 && ms < 1e13);
	return time === undefined ? undefined : { time, day: isoDay(time), hasTimeOfDay: true };
}

function readWritten(text: string, label: string, notation: Notation): Moment | undefined {
	const clock = TIME_OF_DAY.exec(text);
	const days = readDays(text.slice(0, clock?.index));
	if (days.length === 2 && !notation.dateOrder) {
		throw new ExplainedError(
			`${label} is "${text}", which can mean ${days.map(startOf).map(isoDay).join(' or ')}`,
			"Set the option 'Date Order', or write the date year first.",
			'ambiguous_value',
		);
	}
	const day = notation.dateOrder === 'monthFirst' ? days.at(-1) : days.at(0);
	if (!day) return undefined;

	const [, h = '0', m = '0', s = '0', half, utc, sign, offsetH = '0', offsetM = '0'] = clock ?? [];
	if (+h > (half ? 12 : 23) || +m > 59 || +s > 59) return undefined;
	const hours = half ? (+h % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +h;
	const wallClock = startOf(day) + ((hours * 60 + +m) * 60 + +s) * 1000;
	const offset = (sign === '-' ? -1 : 1) * (+offsetH * 60 + +offsetM) * 60_000;
	const time = utc || sign ? wallClock - offset : fromWallClock(wallClock, notation.timezone);
	return { time, day: isoDay(wallClock), hasTimeOfDay: wallClock !== startOf(day) };
}

/** A date with no offset is in the workflow's time zone. */
export function readMoment(value: unknown, label: string, notation: Notation): Moment | undefined {
	if (isBlank(value)) return undefined;
	// Expressions give Date and Luxon objects, and both serialise to ISO text.
	const plain: unknown = typeof value === 'object' ? JSON.parse(JSON.stringify(value)) : value;
	const text = readText(plain, label) ?? '';
	const moment =
		text.length > MAX_LENGTH
			? undefined
			: (readWritten(text, label, notation) ?? readCount(Number(text), notation.timezone));
	if (moment) return moment;
	throw new ExplainedError(
		`${label} must be a date, but is "${text}"`,
		'Write it like 2026-03-25, 25/03/2026 14:30 or 2026-03-25T14:30:00-03:00.',
	);
}

/** The last instant that "no later than this" allows: a day counts whole. */
export function lastInstantOf({ time, day, hasTimeOfDay }: Moment, timezone: string): number {
	const dayAt = (instant: number) => isoDay(toWallClock(instant, timezone));
	// A Date arrives in UTC, so its midnight shows only in the workflow's time zone.
	const startsLocalDay = dayAt(time) !== dayAt(time - 1000);
	if (hasTimeOfDay && !startsLocalDay) return time;
	return fromWallClock(Date.parse(hasTimeOfDay ? dayAt(time) : day) + DAY_MS, timezone) - 1;
}
