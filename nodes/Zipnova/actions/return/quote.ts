import type { Operation } from '../operation';
import { rateLimitOptions } from '../shared/rateFields';
import { rateItems, rateRulesOf, requestQuote } from '../shared/rates';
import { aboutShipment } from '../shared/targets';
import { simplifyField } from '../shared/views';
import { returnFields, returnOptions, returnRequest } from './returnRequest';

export const quote: Operation = {
	name: 'Quote',
	value: 'quote',
	action: 'Quote return',
	description: 'Get the rates for bringing a shipment back, whole or in part. It is free.',
	fields: [...aboutShipment(...returnFields), simplifyField],
	options: [...returnOptions, ...rateLimitOptions],

	async run(item) {
		const rules = rateRulesOf(item);
		const { shipmentId, body } = await returnRequest(item);
		const answer = await requestQuote(item, `/shipments/${shipmentId}/return/quote`, body);
		return rateItems(item, answer, rules);
	},
};
