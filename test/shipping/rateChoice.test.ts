import fc from 'fast-check';

import { rankRates, PREFERENCES } from '../../nodes/Zipnova/shipping/rateChoice';
import { bookableRates } from '../../nodes/Zipnova/shipping/rates';

const option = (id, changes = {}) => ({
	selectable: true,
	logistic_type: 'crossdock',
	carrier: { id, rating: 1 },
	service_type: { code: 'standard_delivery' },
	amounts: { price_incl_tax: 100 },
	...changes,
});

test('the winner does not depend on the order of the rates', () => {
	const options = [
		option(2),
		option(1, { logistic_type: 'xd_dropoff' }),
		option(1),
		option(3, { amounts: {} }),
	];
	fc.assert(
		fc.property(
			fc.shuffledSubarray(options, { minLength: 4 }),
			fc.constantFrom(...PREFERENCES),
			(all_results, preference) => {
				expect(rankRates(bookableRates({ all_results }), preference)[0].raw).toBe(options[2]);
			},
		),
		{ seed: 20260302 },
	);
});

test('without a date, durations and day counts decide what is fastest', () => {
	const results = {
		a: option(1, { delivery_time: { max: 5 } }),
		b: option(2, {
			delivery_time: { estimated_delivery: null, times: { total: { max: 'P4DT3H14M' } } },
		}),
		c: option(3),
	};
	expect(rankRates(bookableRates({ results }), 'fastest')[0].carrierId).toBe(2);
});
