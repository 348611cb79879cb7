/** Reasons arrive either as a plain list or keyed by field. */
export type Reasons = string[] | Record<string, string[]>;

export class ApiError extends Error {
	constructor(
		readonly status: number,
		message: string,
		readonly reasons?: Reasons,
	) {
		super(message);
	}
}

export function notFound(): ApiError {
	return new ApiError(404, 'Resource not found');
}

/** Well-formed data that a business rule turns down. */
export function refused(message: string): ApiError {
	return new ApiError(400, message, []);
}

/** Validation failures get 400, although the documentation also lists 422. */
export function invalid(reasons: Reasons): ApiError {
	return new ApiError(
		400,
		Array.isArray(reasons) ? 'Validation Error' : 'The given data was invalid.',
		reasons,
	);
}

export function invalidField(path: string, problem: string): ApiError {
	return invalid({ [path]: [`The ${path} field ${problem}.`] });
}

export function requireFields<T extends object>(
	value: T,
	fields: Array<keyof T & string>,
	prefix: string,
): void {
	const missing = fields
		.filter((field) => value[field] === undefined)
		.map((field) => prefix + field);
	if (missing.length === 0) return;
	throw invalid(
		Object.fromEntries(missing.map((path) => [path, [`The ${path} field is required.`]])),
	);
}
