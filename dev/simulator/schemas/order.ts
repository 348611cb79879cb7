import { z } from 'zod';
import { sumOf } from '../format';
import { amount, contact, positiveInteger, streetAddress, text } from './common';
import { measures } from './contents';

const MAX_UNITS = 1000;

const line = measures.extend({
	sku: text(190),
	name: text(190),
	qty: z.number().int().positive().default(1),
	unit_price: amount.optional(),
	currency: text().optional(),
});

export const orderBody = z.strictObject({
	account_id: positiveInteger,
	source: text(150),
	channel: text(),
	external_id: text(30),
	created_at: z.string().datetime({ offset: true, local: true }),
	total_amount: amount,
	paid_amount: amount,
	shipping_paid_amount: amount,
	currency: text().optional(),
	shipping: z.strictObject({
		origin_id: positiveInteger,
		logistic_type: text().optional(),
		service_type: text().optional(),
		carrier_id: positiveInteger.optional(),
	}),
	delivery: z.strictObject({
		recipient: contact,
		address: streetAddress.optional(),
		point_id: positiveInteger.optional(),
	}),
	// The ceiling may count lines or units. Units are the stricter reading.
	items: z
		.array(line)
		.min(1)
		.refine(
			(lines) => sumOf(lines, ({ qty }) => qty) <= MAX_UNITS,
			`may not hold more than ${MAX_UNITS} units`,
		),
});

export type OrderBody = z.infer<typeof orderBody>;
