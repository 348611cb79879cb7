import type { z } from 'zod';
import { invalid } from './errors';

export type Schema<T> = z.ZodType<T, z.ZodTypeDef, unknown>;

/** Most routes key their reasons by field; a few answer with a plain list. */
export type ReasonStyle = 'by-field' | 'list';

export function validate<T>(schema: Schema<T>, input: unknown, style: ReasonStyle = 'by-field'): T {
	const result = schema.safeParse(input);
	if (result.success) return result.data;

	const reasons = new Map<string, string[]>();
	for (const [field, problem] of result.error.issues.flatMap(explain)) {
		reasons.set(field, [...(reasons.get(field) ?? []), `The ${field} field ${problem}.`]);
	}
	throw invalid(style === 'list' ? [...reasons.values()].flat() : Object.fromEntries(reasons));
}

function explain(issue: z.ZodIssue): Array<[field: string, problem: string]> {
	if (issue.code === 'unrecognized_keys') {
		return issue.keys.map((key) => [[...issue.path, key].join('.'), 'is not allowed']);
	}
	const field = issue.path.join('.') || 'body';
	if (issue.code === 'custom') return [[field, issue.message]];
	const isMissing = issue.code === 'invalid_type' && issue.received === 'undefined';
	return [[field, isMissing ? 'is required' : `is invalid (${issue.message})`]];
}
