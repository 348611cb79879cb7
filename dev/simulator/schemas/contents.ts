import { z } from 'zod';
import { CLASSIFICATIONS } from '../data/catalogue';
import { positiveInteger, text } from './common';

const side = z.number().int().min(1).max(5000);
const description = z.string().max(60);

export const measures = z.strictObject({
	weight: z.number().int().min(10).max(10_000_000),
	height: side,
	width: side,
	length: side,
});

const classificationId = z.preprocess(
	(value) => (value === 'default' ? 1 : value),
	positiveInteger.refine((id) => id <= CLASSIFICATIONS.length, 'is not a classification'),
);

// There is no quantity: each unit is an element of its own.
const item = measures
	.extend({
		sku: text(190),
		description: z.string().max(190),
		classification_id: classificationId,
		must_keep_vertical: z.boolean(),
	})
	.partial();

const items = z.array(item).min(1).max(1000);

const parcel = measures
	.extend({
		classification_id: classificationId,
		sku: text(190),
		sku_id: positiveInteger,
		container_id: positiveInteger,
		items,
		description_1: description,
		description_2: description,
		description_3: description,
	})
	.partial();

/** Which fields are required depends on the catalogue, so packing checks that. */
export const contents = z
	.strictObject({
		items,
		packages: z.array(parcel).min(1).max(99),
		type_packaging: z.enum(['dynamic', 'boxes', 'none']),
	})
	.partial();

export type ItemInput = z.infer<typeof item>;
export type PackageInput = z.infer<typeof parcel>;
export type Contents = z.infer<typeof contents>;
