import { CARRIER_WITHOUT_WAYBILL } from '../../../dev/simulator/data/carriers';
import { setClockSpeed } from '../../support/clock';
import { FileItem } from '../../support/engine';
import { pageTexts, referencesIn } from '../../support/pdfs';
import { create } from '../../support/sales';
import { byExternalId, CONTINUE, oAuth2, useZipnova, V1_1, V1_2 } from '../../support/zipnova';
import { bytesOf, download, itemsOf, labelRoute, MARK, statusesOf } from './support';

const z = useZipnova();
const filesOf = async (...run) => (await z.run(...run)).items[0].binary;

test('waits for a new label, which opens as a PDF and leaves the status alone', async () => {
	z.sim.settings.labelDelayMs = 1000;
	const [{ id }] = await z.output(create());
	const { data } = await filesOf(download({}, { maxWait: 30 }), [{ id }]);

	expect(data).toMatchObject({ mimeType: 'application/pdf', fileName: `label-${id}.pdf` });
	expect(referencesIn(bytesOf(data))).toEqual(['ORD-1']);
	expect(z.sim.requests.map(({ status }) => status)).toContain(409);
	expect(z.live()[0].status).toBe('documentation_ready');
});

test('gives ZPL in a chosen field, and may mark the shipment ready', async () => {
	const { id } = z.sim.addShipment();
	const parameters = download({ format: 'zpl', ...MARK }, { binaryPropertyName: 'label' });
	const [{ json, binary }] = (await z.run(parameters, [{ id }])).items;

	expect(bytesOf(binary.label).toString()).toMatch(/^\^XA/);
	expect(json).toEqual({
		shipment_id: id,
		document: 'label',
		format: 'zpl',
		file_name: `label-${id}.zpl`,
		released_ids: [id],
	});
	expect(z.live()[0].status).toBe('ready_to_ship');
});

test('accepts raw bytes intact', async () => {
	const { id } = z.sim.addShipment();
	const bytes = Buffer.concat([Buffer.from('%PDF-1.4'), Buffer.from([0xe2, 0xff, 0])]);
	z.sim.failNext(`GET /v2/shipments/${id}/document.pdf`, { status: 200, body: bytes });
	const { data } = await filesOf(download({ document: 'waybill' }), [{ id }]);
	expect(bytesOf(data)).toEqual(bytes);
});

test.each(['<html></html>', {}, { format: 'pdf', body: btoa('^XA^XZ') }])(
	'refuses %j as a PDF, and does not release its shipment',
	async (body) => {
		const one = z.sim.addShipment();
		z.sim.failNext(labelRoute(one), { after: true, status: 200, body });
		expect(await z.refusal(download(MARK), itemsOf([one]))).toMatch(/not a PDF file/);
		expect(one.status).toBe('documentation_ready');
	},
);

test('gives up after the wait, and points at the balance', async () => {
	setClockSpeed(20);
	z.sim.state.accounts[0].available = 0;
	const [{ id }] = await z.output(create());
	expect(await z.refusal(download({}, { maxWait: 5 }), [{ id }])).toMatch(
		/after 5 seconds.*balance/,
	);
});

describe('three labels to release, and the middle one is not ready', () => {
	const three = () =>
		['documentation_ready', 'new', 'documentation_ready'].map((status) =>
			z.sim.addShipment({ status }),
		);

	test('a node that stops releases none', async () => {
		const shipments = three();
		expect(await z.refusal(download(MARK, { maxWait: 1 }), itemsOf(shipments))).toMatch(
			new RegExp(`not ready.*shipment ${shipments[1].id}.*item 1.*No shipment was released`),
		);
		expect(statusesOf(shipments)).toEqual(['documentation_ready', 'new', 'documentation_ready']);
	});

	test('a node that continues releases the two that it gives', async () => {
		const shipments = three();
		expect(await z.output(download(MARK), itemsOf(shipments), CONTINUE)).toMatchObject([
			{ released_ids: [shipments[0].id] },
			{ error: { code: 'not_ready' } },
			{ released_ids: [shipments[2].id] },
		]);
		expect(statusesOf(shipments)).toEqual(['ready_to_ship', 'new', 'ready_to_ship']);
	});
});

test.each([
	['cancelled', {}],
	['cancelled', { shipmentId: byExternalId('ORD-1') }],
	['expired', {}],
])('the label of a shipment that is %s is no clean success: %j', async (status, parameters) => {
	const items = itemsOf([z.sim.addShipment({ status, external_id: 'ORD-1' })]);
	const message = expect.stringContaining(`is ${status}, so its label is not valid`);

	expect(await z.output(download(parameters), items, V1_1)).toMatchObject([
		{ warnings: [message] },
	]);
	expect(await z.errors(download(parameters), items, V1_2)).toMatchObject([
		{ code: 'cancelled', message },
	]);
});

test('an older node whose credential may only download still gets and releases a label', async () => {
	const one = z.sim.addShipment();
	z.credential = oAuth2(z.sim, ['shipment_documentation.download']);
	const [{ json, binary }] = (await z.run(download(MARK), itemsOf([one]), V1_1)).items;

	expect(referencesIn(bytesOf(binary.data))).toEqual([one.external_id]);
	expect(one.status).toBe('ready_to_ship');
	expect(json).toMatchObject({
		released_ids: [],
		warnings: [expect.stringMatching(/Could not check/), expect.stringMatching(/perhaps not/)],
	});
});

test("the item's own files stay beside the label", async () => {
	const invoice = { data: btoa('invoice'), mimeType: 'text/plain', fileName: 'invoice.txt' };
	const item = new FileItem({ data: invoice }, { id: z.sim.addShipment().id });

	expect(await filesOf(download({}, { binaryPropertyName: 'label' }), [item])).toMatchObject({
		data: invoice,
		label: { mimeType: 'application/pdf' },
	});
});

test.each([
	['ORD-1001', 'label-ORD-1001-700101.pdf'],
	['../a b/"ñ".exe', 'label-_a_b_exe-700101.pdf'],
	['', 'label-700101.pdf'],
])('in version 1.2 the label of "%s" is named %s', async (externalId, name) => {
	const items = itemsOf([z.sim.addShipment({ external_id: externalId })]);
	const [{ json, binary }] = (await z.run(download(), items, V1_2)).items;
	expect([json.file_name, binary.data.fileName]).toEqual([name, name]);
});

describe('the waybill', () => {
	test('comes as a PDF beside a label of any format, if the carrier has one', async () => {
		const shipments = [{}, { carrier: CARRIER_WITHOUT_WAYBILL }].map(z.sim.addShipment);
		const parameters = download({ format: 'zpl' }, { includeWaybill: true });
		const { items } = await z.run(parameters, itemsOf(shipments));

		expect(items.map(({ binary }) => Object.keys(binary))).toEqual([['data', 'waybill'], ['data']]);
		expect(pageTexts(bytesOf(items[0].binary.waybill))).toEqual([expect.stringContaining('GUIA')]);
	});

	test('is an error when it is the only document, and the carrier has none', async () => {
		const items = itemsOf([z.sim.addShipment({ carrier: CARRIER_WITHOUT_WAYBILL })]);
		expect(await z.refusal(download({ document: 'waybill' }), items)).toMatch(/label is enough/);
	});

	test("does not take the label's field", async () => {
		const parameters = download({}, { includeWaybill: true, binaryPropertyName: 'waybill' });
		expect(await z.refusal(parameters, [{ id: 1 }])).toMatch(/Choose another field/);
	});
});
