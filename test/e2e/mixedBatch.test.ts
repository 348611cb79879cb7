import { itemSource, zipnovaNode } from '../../dev/host/workflows';
import streetLines from '../address/fixtures/street-lines.json';
import hardOrders from '../stores/fixtures/hard-orders.json';
import { SIZES, woo } from '../stores/orders';
import { useN8n } from './n8n';

const n8n = useN8n();

const hard = (name) => hardOrders.find((order) => order.name === name).input;
const at = (address_1) => woo({ address: { address_1 } });
const by = (method_title) => woo({ shipping_lines: [{ method_id: 'flat_rate', method_title }] });
const line = (start) => streetLines.find((one) => one.line.startsWith(start)).line;

/** Each order, with the code that stops it or a part of the destination that it is bought with. */
const BATCH = [
	[woo(), { street: 'Calle Inventada', street_number: '123' }],
	[hard('andreaniOrderCreated'), 'shipped_elsewhere'],
	[hard('retirarEnPersona'), 'pickup'],
	[hard('shippingPhoneZero'), { phone: '3415550100' }],
	[hard('vtexRetiroEnTienda'), 'pickup'],
	[hard('vtexMaskedEverything'), 'invalid_value'],
	[hard('wooCelular'), { phone: '3415550133' }],
	[hard('nunoaNoRegion'), 'wrong_country'],
	[at(line('Villa 27')), 'no_street_number'],
	[at(line('QUIROLA, EVARISTO')), { street_number: '73' }],
	[at(line('Los Teros')), { street_number: '2216', street_extras: 'loft 305' }],
	[at('undefined undefined'), 'invalid_value'],
	[by('Envío a sucursal Correo Argentino'), 'carrier_branch'],
	[woo({ address: { phone: 'no tengo' } }), 'bad_contact'],
	[woo({ address: { city: 'CABA', state: 'B', postcode: '1425 CABA' } }), { zipcode: '1425' }],
	[woo({ address: { state: 'SF' } }), { state: 'Santa Fe' }],
	[woo({ address: { postcode: '9410' } }), 'place_mismatch'],
	[woo({ status: 'pending', date_paid: null }), 'unpaid'],
	[woo({ to: { address_1: 'San Luis 900' } }), { street: 'San Luis' }],
];

test('a batch of good and bad orders buys exactly the good, and explains each of the rest', async () => {
	const orders = BATCH.map(([order], index) => ({ ...order, id: 9000 + index }));
	const parameters = {
		resource: 'shipment',
		operation: 'create',
		inputSource: 'storeOrder',
		options: SIZES,
	};
	const settings = { typeVersion: 1.2, onError: 'continueErrorOutput' };
	const execution = await n8n.run(
		...itemSource(orders),
		zipnovaNode('Create', parameters, settings),
	);

	const errors = execution.output('Create', 1).map(({ error }) => error);
	const bought = n8n.sent('/v2/shipments').filter(({ method }) => method === 'POST');
	const outcomes = orders.map(
		({ id }, index) =>
			errors.find((error) => error.item_index === index)?.code ??
			bought.find(({ body }) => body.external_id === `WC-${id}`)?.body.destination,
	);
	expect(outcomes).toMatchObject(BATCH.map(([, expected]) => expected));
	expect(bought).toHaveLength(BATCH.length - errors.length);
	expect(n8n.sim.state.shipments).toHaveLength(execution.output('Create').length);
	expect(errors.filter(({ description }) => !description)).toEqual([]);
});
