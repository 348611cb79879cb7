import { z } from 'zod';

/** Ids and query numbers may arrive as numeric strings. Nothing else is coerced. */
function orNumericString(schema: z.ZodNumber): z.ZodEffects<z.ZodNumber, number, unknown> {
	return z.preprocess(
		(value) => (typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value),
		schema,
	);
}

export function text(maxLength: number = 255): z.ZodString {
	return z.string().trim().min(1).max(maxLength);
}

export const positiveInteger = orNumericString(z.number().int().positive());
export const decimal = orNumericString(z.number());
export const amount = z.number().min(0);
export const zeroOrOne = z.union([z.literal(0), z.literal(1)]);
export const sortKey = z.enum(['price', 'rating', 'time']);
export const externalId = z
	.string()
	.regex(/^[A-Za-z0-9-]{1,30}$/, 'up to 30 letters, digits and hyphens');

export const pageQuery = z.strictObject({ page: positiveInteger.default(1) });
export const accountPageQuery = pageQuery.extend({ account_id: positiveInteger.optional() });

export const contact = z.strictObject({
	name: text(100),
	document: text(50),
	email: text(150).email(),
	phone: text(50),
});

/** Which parts are required depends on the country and the service, so the handlers check that. */
export const streetAddress = z
	.strictObject({
		street: text(100),
		street_number: text(10),
		street_extras: z.string().max(190),
		city: text(),
		state: text(),
		zipcode: text(),
		country: z.enum(['AR', 'CL', 'MX']),
	})
	.partial();

export type Contact = z.infer<typeof contact>;
export type StreetAddress = z.infer<typeof streetAddress>;
