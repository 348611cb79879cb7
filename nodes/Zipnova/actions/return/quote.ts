import { simplifyField } from '../../forms/fields';
import { aboutShipment } from '../../forms/locators';
import { rateLimitOptions } from '../../forms/rateFields';
import { judge } from '../../values/findings';
import { emptySettings } from '../booking/emptySettings';
import { rateItems, rateSettingsOf, requestQuote } from '../booking/quotes';
import type { Operation } from '../operation';
import { returnDoubts, returnFields, returnOptions, returnRequest } from './returnRequest';

export const quote: Operation = {
	name: 'Quote',
	value: 'quote',
	action: 'Quote return',
	description: 'Get the rates for bringing a shipment back, whole or in part. It is free.',
	fields: [...aboutShipment(...returnFields), simplifyField],
	options: [...returnOptions, ...rateLimitOptions],

	async run(item) {
		const settings = rateSettingsOf(item);
		const { shipmentId, body } = await returnRequest(item);
		const answer = await requestQuote(item, `/shipments/${shipmentId}/return/quote`, body);
		const doubts = [...returnDoubts(item), ...emptySettings(item)];
		return rateItems(item, answer, settings, judge(doubts, []));
	},
};
