import type { ErrorCode } from './errorCodes';

/** Something that the user can act on: `message` says what happened, `description` what to do. */
export class ExplainedError extends Error {
	constructor(
		message: string,
		readonly description: string,
		readonly code: ErrorCode = 'invalid_value',
	) {
		super(message);
	}
}

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

export function errorCodeOf(error: unknown): ErrorCode {
	return error instanceof ExplainedError ? error.code : 'unexpected';
}

/** Returns the value, or explains that the labelled field needs one. */
export function required<T>(value: T | undefined, label: string, advice?: string): T {
	if (value !== undefined) return value;
	throw new ExplainedError(
		`${label} is empty`,
		advice ?? 'Fill it in, or check the expression that feeds it.',
		'missing_value',
	);
}
