import { FORWARD_TARIFFS, OWN_FLEET_TARIFF } from '../data/carriers';
import { seedSkus, seedWarehouses } from '../data/catalogue';
import { ACCOUNT_ID, ORIGIN_ID } from '../data/identity';
import { COUNTRIES } from '../data/places';
import type { Account, Origin, Party, Shipment, Webhook } from '../records';
import type { World } from '../world';
import { buildShipment, senderAt } from './booking';
import { placeById, sellerPlace } from './geography';
import { backdate, recordStatus } from './lifecycle';
import { parcelOf } from './packing';
import { priceTrip, type Trip } from './pricing';
import { partyAt } from './recipients';

export type ShipmentOverrides = Partial<Omit<Shipment, 'destination'>> & {
	destination?: Partial<Party>;
	/** When its events happened, and when it was created unless `created_at` says otherwise. */
	daysAgo?: number;
};

const TAX_ID = '30-00000000-0';
const BUYER = {
	name: 'Persona Ejemplo',
	document: '00000001',
	email: 'persona@example.com',
	phone: '0000000001',
};

export function seedWorld(world: World): World {
	addAccount(world, { name: 'Tienda Ejemplo', default_forward_address_id: ORIGIN_ID });
	addOrigin(world, { name: 'Depósito Central' });
	const second = addOrigin(world, { name: 'Depósito Norte', street_number: '2400' });
	second.accounts[0].options.automatic_status_change = false;
	world.state.skus = seedSkus();
	world.state.warehouses = seedWarehouses();
	return world;
}

export function addAccount(world: World, overrides: Partial<Account> = {}): Account {
	const place = sellerPlace(world.settings.country);
	const id = overrides.id ?? world.nextId.account++;
	const account: Account = {
		id,
		name: `Tienda Ejemplo ${id}`,
		logo: null,
		company_name: 'Empresa Ejemplo SRL',
		address: {
			address: 'Calle Inventada 120',
			city: { id: place.id, name: place.city },
			state: place.state.name,
			zipcode: place.zipcodes?.[0] ?? null,
		},
		national_tax_id: { number: TAX_ID, type: COUNTRIES[place.country].taxIdType },
		state_tax_id: null,
		tax_category: 'Responsable Inscripto',
		email: 'cuenta@example.com',
		phone: '0000000000',
		contacts: {
			operations: { name: null, email: null, phone: null },
			administrative: { name: null, email: null, phone: null },
		},
		available: 1_000_000_000_000,
		default_forward_address_id: null,
		...overrides,
	};
	world.state.accounts.push(account);
	return account;
}

export function addOrigin(world: World, overrides: Partial<Origin> = {}): Origin {
	const origin = { ...sampleOrigin(world, overrides.id ?? world.nextId.origin++), ...overrides };
	world.state.origins.push(origin);
	return origin;
}

export function sampleOrigin(world: World, id: number): Origin {
	const place = sellerPlace(world.settings.country);
	const options = {
		automatic_status_change: true,
		pickup_days: ['1', '2', '3', '4', '5'],
		preparation_time: null,
		use_preparation_time: false,
	};
	return {
		id,
		name: `Depósito Ejemplo ${id}`,
		document: TAX_ID,
		street: 'Calle Inventada',
		street_number: '120',
		street_extras: 'Galpón 2',
		city: { id: place.id, name: place.city },
		state: { ...place.state },
		zipcode: place.zipcodes?.[0] ?? null,
		phone: '0000000000',
		email: 'deposito@example.com',
		hours: { open: '09:00', close: '17:30' },
		dropoff_only: false,
		accounts: [{ id: ACCOUNT_ID, name: 'Tienda Ejemplo', options }],
	};
}

export function addShipment(world: World, overrides: ShipmentOverrides = {}): Shipment {
	const { country } = world.settings;
	const { status = 'documentation_ready', destination, daysAgo = 0, ...fields } = overrides;
	const id = fields.id ?? world.nextId.shipment++;
	const to = placeById(COUNTRIES[country].buyerPlaceId);
	const address = { street: 'Pasaje Imaginario', street_number: '742', zipcode: to.zipcodes?.[0] };
	const parcel = parcelOf(
		{ weight: 1500, height: 10, width: 20, length: 30 },
		{ description_1: 'Paquete de prueba' },
	);
	const trip: Trip = { from: sellerPlace(country), to, parcels: [parcel], declaredValue: 30_000 };
	const isOwnFleet = fields.logistic_type === OWN_FLEET_TARIFF.logisticType;

	const shipment = buildShipment(world, id, fields.account_id ?? ACCOUNT_ID, {
		externalId: fields.external_id ?? `SEED-${id}`,
		origin: senderAt(world.state.origins[0] ?? sampleOrigin(world, ORIGIN_ID)),
		destination: { ...partyAt(to, BUYER, address), ...destination },
		trip,
		rate: priceTrip(isOwnFleet ? OWN_FLEET_TARIFF : FORWARD_TARIFFS[0], trip),
	});
	if (status !== 'new') recordStatus(shipment, 'documentation_ready');
	if (status !== shipment.status) recordStatus(shipment, status);
	if (daysAgo) backdate(shipment, daysAgo);
	world.state.shipments.push(Object.assign(shipment, fields));
	return shipment;
}

export function addWebhook(world: World, overrides: Partial<Webhook> = {}): Webhook {
	const id = overrides.id ?? world.nextId.webhook++;
	const webhook = {
		id,
		account_id: ACCOUNT_ID,
		topic: 'status',
		url: `https://hooks.example.com/${id}`,
		...overrides,
	};
	world.state.webhooks.push(webhook);
	return webhook;
}
