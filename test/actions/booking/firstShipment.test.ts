import { NodeHelpers } from 'n8n-workflow';

import { makeNode, makeWorkflow, NODE_TYPES } from '../../support/engine';
import { create, CREATE, createOrder, ORDER, quote, QUOTE, shipment } from '../../support/sales';
import { byExternalId, byId, useZipnova } from '../../support/zipnova';

// What lets a seller see and steer a purchase before paying for it.

const z = useZipnova();
const { description } = NODE_TYPES['n8n-nodes-zipnova.zipnova'];
const DRY = { options: { dryRun: true } };

describe('Dry Run', () => {
	test('arrives on wherever it is offered', () => {
		const switches = description.properties
			.flatMap(({ name, options }) => (name === 'options' ? options : []))
			.filter(({ name }) => name === 'dryRun');
		expect(new Set(switches.map((field) => field.default))).toEqual(new Set([true]));
	});

	test.each([{ dryRun: false }, {}, { source: 'shop' }])(
		'does not stop a node that was saved with the options %j',
		async (options) => {
			const node = { typeVersion: 1.1 };
			const resaved = [true, false].reduce(
				(parameters, withDefaults) =>
					NodeHelpers.getNodeParameters(
						description.properties,
						parameters,
						withDefaults,
						false,
						node,
						description,
					),
				create({ options }),
			);
			await z.output(resaved, [{}], node);
			expect(z.sent(CREATE)).toHaveLength(1);
		},
	);

	test.each([
		[create(DRY), 'create: shipment (dry run)'],
		[create({ options: { dryRun: false } }), 'create: shipment'],
		[create({ options: { dryRun: '={{ false }}' } }), 'create: shipment'],
		[quote(), 'quote: shipment'],
	])('shows in the subtitle only when it is on (%#)', (parameters, subtitle) => {
		const workflow = makeWorkflow([makeNode('Zipnova', 'zipnova', parameters, z.credential)]);
		const node = workflow.getNode('Zipnova');
		expect(
			workflow.expression.getSimpleParameterValue(node, description.subtitle, 'internal', {}),
		).toBe(subtitle);
	});

	test('gives the range of costs where Zipnova picks, and one cost where the node does', async () => {
		const [open] = await z.output(create(DRY));
		const costs = open.rates.map((rate) => rate.seller_price_incl_tax).sort((a, b) => a - b);
		expect(costs).toHaveLength(4);
		expect(open).toMatchObject({
			cost_incl_tax: null,
			min_cost_incl_tax: costs[0],
			max_cost_incl_tax: costs[3],
		});

		expect(await z.output(create({ ...DRY, rateChoice: 'cheapest' }))).toMatchObject([
			{ cost_incl_tax: costs[0], min_cost_incl_tax: costs[0], max_cost_incl_tax: costs[0] },
		]);
	});

	test.each([byId('={{ $json.id }}'), byExternalId('={{ $json.external_id }}')])(
		'gives an item that Download Document calls rehearsed, by $mode',
		async (shipmentId) => {
			const steps = [create(DRY), shipment('downloadDocument', { shipmentId })];
			expect(await z.refusal(steps)).toMatch(/only rehearsed.*Switch off the option 'Dry Run'/);
			await z.output(create());
			expect(await z.output(steps)).toMatchObject([{ shipment_id: z.live()[0].id }]);
		},
	);
});

describe('Logistic Types', () => {
	test.each([
		['cheapest', [], 'carrier_dropoff', 901],
		['cheapest', ['carrier_pickup', 'crossdock'], 'crossdock', 902],
		['cheapest', ['carrier_pickup'], 'carrier_pickup', 904],
		['cheapest', "={{ 'carrier_pickup' }}", 'carrier_pickup', 904],
		['cheapest', ['self_service'], 'self_service', 906],
		['accountDefault', ['carrier_pickup'], 'carrier_pickup', 904],
		['accountDefault', ['self_service'], 'self_service', 906],
	])('with %s and %j books %s', async (rateChoice, logisticTypes, booked, carrier) => {
		const [output] = await z.output(create({ rateChoice, options: { logisticTypes } }));
		expect(z.lastBody(CREATE)).toMatchObject({ logistic_type: booked, carrier_id: carrier });
		expect(output.logistic_type).toBe(booked);
	});

	test('limits an order too', async () => {
		await z.output(createOrder({ options: { logisticTypes: ['carrier_pickup'] } }));
		expect(z.lastBody(ORDER).shipping.logistic_type).toBe('carrier_pickup');
	});

	test('buys nothing when no rate leaves that way', async () => {
		expect(await z.errors(create({ options: { logisticTypes: ['xd_dropoff'] } }))).toMatchObject([
			{
				code: 'no_rate',
				description: expect.stringMatching(/'Logistic Types' removed .*crossdock/),
			},
		]);
		expect(z.sent(CREATE)).toEqual([]);
	});
});

test('a quote sorted by cost starts with what Cheapest books', async () => {
	const options = { serviceType: 'standard_delivery' };
	const rates = await z.output(quote({ options, sort: { sortBy: 'cost' } }));
	expect(z.lastBody(QUOTE).sort_by).toBeUndefined();
	expect(rates.map((rate) => rate.carrier_id)).toEqual([901, 902, 904, 903]);

	const [{ chosen_rate: cheapest }] = await z.output(create({ rateChoice: 'cheapest' }));
	expect(rates[0]).toMatchObject(cheapest);
});

test.each([
	[{ excludedCarriers: 'Correo' }, /"Correo" in 'Excluded Carriers' matches no.*Correo Ficticio/],
	[{ allowedCarriers: 'Rayo, 904' }, /"Rayo" in 'Allowed Carriers' matches no/],
	// One that is quoted but cannot be booked is no misspelling.
	[{ excludedCarriers: 'correo ficticio, Fletes Vedados' }, undefined],
])('the carriers %j warn only of a name that matches nothing', async (options, warning) => {
	for (const parameters of [quote({ options }), create({ rateChoice: 'cheapest', options })]) {
		const [{ warnings }] = await z.output(parameters);
		expect(warnings).toEqual(warning && [expect.stringMatching(warning)]);
	}
});

test("all of a quote's rates into Specific Rate buy nothing, and it says to pass one", async () => {
	expect(await z.refusal([quote(), create({ rateChoice: 'specific' })])).toMatch(
		/Pass on one of a Quote's rates, not all/,
	);
	expect(z.sent(CREATE)).toEqual([]);
});
