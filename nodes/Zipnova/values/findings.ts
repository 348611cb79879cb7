import { CODES, type ErrorCode, type HoldCode, isHold } from './errorCodes';
import { ExplainedError } from './errors';

/** Something that speaks against a request. Its code's kind says how much, and `judge` decides. */
export interface Finding {
	code: ErrorCode;
	/** Quotes what was seen. It may end up as an error or as a warning, so it says nothing of either. */
	evidence: string;
	/** How to fix the cause. */
	advice: string;
}

const distinct = (texts: string[]) => [...new Set(texts)];

function evidenceOf(findings: Finding[]): string {
	const sentences = distinct(findings.map(({ evidence }) => evidence.replace(/\.$/, '')));
	return isHold(findings[0].code) ? `Held: ${sentences.join('. ')}` : findings[0].evidence;
}

function adviceOf(findings: Finding[]): string {
	const advice = distinct(findings.map((finding) => finding.advice)).join(' ');
	const holds = findings.flatMap(({ code }) => (isHold(code) ? `'${CODES[code].name}'` : []));
	if (!holds.length) return advice;
	return `Nothing was bought. ${advice} To ship anyway, add the option 'Hold For' and untick ${distinct(holds).join(' and ')}.`;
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

/** Throws for the findings that stop a request, and gives the other doubts as warnings. */
export function judge(findings: Finding[], holdFor: readonly HoldCode[]): string[] {
	const stopping = findings.filter(({ code }) => !isHold(code) || holdFor.includes(code));
	if (!stopping.length) return findings.map(({ evidence }) => evidence);
	const [first] = stopping;
	throw new Refusal(isHold(first.code) ? stopping.filter(({ code }) => isHold(code)) : [first]);
}
