import { CODES, type ErrorCode, type HoldCode, isHold, kindOf } from './errorCodes';
import { ExplainedError } from './errors';

/** Something that speaks against a request. Its code's kind says how much, and `judge` decides. */
export interface Finding {
	code: ErrorCode;
	/** Quotes what was seen. It may end up as an error or as a warning, so it says nothing of either. */
	evidence: string;
	/** How to fix the cause. */
	advice: string;
	/** Shipping anyway cannot work, so it is not offered. */
	isFinal?: true;
}

const MOST_LISTED = 20;

const distinct = (texts: string[]) => [...new Set(texts)];

function evidenceOf(findings: Finding[]): string {
	const all = distinct(findings.map(({ evidence }) => evidence.replace(/\.$/, '')));
	const more = all.length > MOST_LISTED ? [`And ${all.length - MOST_LISTED} more`] : [];
	const listed = [...all.slice(0, MOST_LISTED), ...more].join('. ');
	return isHold(findings[0].code) ? `Held: ${listed}` : listed;
}

function adviceOf(findings: Finding[]): string {
	const advice = distinct(findings.map((one) => one.advice))
		.slice(0, MOST_LISTED)
		.join(' ');
	const holds = findings.flatMap(({ code }) => (isHold(code) ? `'${CODES[code].name}'` : []));
	if (!holds.length) return advice;
	if (findings.some(({ isFinal }) => isFinal)) return `Nothing was bought. ${advice}`;
	const goal = holds.length === findings.length ? 'To ship anyway' : 'To let the doubt pass';
	return `Nothing was bought. ${advice} ${goal}, add the option 'Hold For' and untick ${distinct(holds).join(' and ')}.`;
}

/** One error for the findings that stop an item. It has the code of the first. */
export class Refusal extends ExplainedError {
	constructor(readonly findings: Finding[]) {
		super(evidenceOf(findings), adviceOf(findings), findings[0].code);
	}
}

/** What an error says. One that no input explains is a fault of the code, and is thrown on. */
export function findingsIn(error: unknown): Finding[] {
	if (error instanceof Refusal) return error.findings;
	if (!(error instanceof ExplainedError)) throw error;
	return [{ code: error.code, evidence: error.message, advice: error.description }];
}

/** The value that `read` gives. If it refuses, its reasons are added to `findings` instead. */
export function attempt<T>(findings: Finding[], read: () => T): T | undefined {
	try {
		return read();
	} catch (error) {
		findings.push(...findingsIn(error));
		return undefined;
	}
}

/** Like `map`, but goes on after a refusal, so that one error can list them all. */
export function readAll<T, R>(values: T[], read: (value: T) => R): R[] {
	const faults: Finding[] = [];
	const results = values.map((value) => attempt(faults, () => read(value)));
	if (faults.length) throw new Refusal(faults);
	return results as R[];
}

/** The same for the fields of one record. */
export function readEach<T>(readers: { [K in keyof T]: () => T[K] }): T {
	const entries = Object.entries<() => unknown>(readers);
	return Object.fromEntries(readAll(entries, ([key, read]) => [key, read()])) as T;
}

/** Throws for the findings that stop a request, and gives the other doubts as warnings. */
export function judge(findings: Finding[], holdFor: readonly HoldCode[]): string[] {
	const stopping = findings.filter(({ code }) => !isHold(code) || holdFor.includes(code));
	if (!stopping.length) return findings.map(({ evidence }) => evidence);
	// What else is wrong with an order that is not for shipping is beside the point.
	const isMoot = ['drop', 'retry'].includes(kindOf(stopping[0].code));
	throw new Refusal(isMoot ? stopping.slice(0, 1) : stopping);
}
