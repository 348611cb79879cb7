import { setClockSpeed } from '../support/clock';
import { LIST, shipment } from '../support/sales';
import { times, useZipnova } from '../support/zipnova';

const z = useZipnova();
const ALL = shipment('getAll', { returnAll: true });
let newestFirst;

beforeEach(() => (newestFirst = times(100, () => z.sim.addShipment().id).reverse()));

test('Return All fetches the later pages together, in order', async () => {
	z.sim.settings.latencyMs = 400;

	expect((await z.output(ALL)).map(({ id }) => id)).toEqual(newestFirst);
	expect(z.sim.peakInFlight).toBe(6);
});

test.each([
	[15, 1],
	[16, 2],
	[45, 3],
])('a limit of %i takes %i pages', async (limit, pages) => {
	expect((await z.output(shipment('getAll', { limit }))).map(({ id }) => id)).toEqual(
		newestFirst.slice(0, limit),
	);
	expect(z.sent(LIST)).toHaveLength(pages);
});

test('rows that shift onto later pages are neither repeated nor lost', async () => {
	z.sim.intercept(() => void (z.sent(LIST).length === 2 && times(10, () => z.sim.addShipment())));
	expect((await z.output(ALL)).map(({ id }) => id)).toEqual(newestFirst);
});

test('a failed page fails the list', async () => {
	setClockSpeed(50);
	z.sim.intercept(({ query }) => (query.page === '4' ? { status: 500 } : undefined));
	expect(await z.refusal(ALL)).toMatch(/HTTP 500/);
});
