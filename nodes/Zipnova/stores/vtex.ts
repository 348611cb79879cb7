import { asJson, asNumber, asRows, asText, firstFilled, type Json, valueAt } from '../values/json';
import { MIN_GRAMS } from '../values/limits';
import { joinFilled } from '../values/text';
import { labelOf } from './lines';
import { collectedAt } from './methods';
import { findingsIf, meaningOf, type Statuses, statusFindings } from './reasons';
import { type Store, type StoreLine, totalsBy } from './store';
import { inUnits, type Units } from './units';

const STATUSES: Statuses = {
	ready: ['ready-for-handling', 'start-handling', 'handling'],
	completed: ['invoiced', 'invoice'],
	cancelled: ['canceled', 'cancel', 'request-cancel', 'cancellation-requested', 'replaced'],
	neverPaid: ['payment-denied', 'incomplete', 'order-create-error', 'order-creation-error'],
	unpaid: ['order-created', 'order-completed', 'on-order-completed', 'payment-pending'],
	// Paid, but the buyer can still cancel.
	onHold: ['payment-approved', 'approve-payment', 'window-to-cancel', 'authorize-fulfillment'],
	notReleased: [
		'order-accepted on-order-completed-ffm window-to-change-payment window-to-change-seller',
		'waiting-for-authorization waiting-for-order-authorization waiting-for-manual-authorization',
		'waiting-for-mkt-authorization waiting-ffmt-authorization waiting-for-fulfillment',
		'waiting-for-seller-confirmation waiting-for-seller-decision waiting-seller-handling',
		'ready-for-invoicing invoice-after-cancellation-deny',
	].flatMap((names) => names.split(' ')),
};
const COUNTRIES = new Map(Object.entries({ ARG: 'AR', CHL: 'CL', MEX: 'MX' }));

function money(hundredths: unknown): number | undefined {
	const amount = asNumber(hundredths);
	return amount && amount / 100;
}

const dimensionOf = (item: Json) => asJson(valueAt(item, 'additionalInfo.dimension'));

// The catalogue insists on measures, so stores write 1 for them all. Under 10 "grams" is that, or kilograms.
function weightOf(item: Json, units: Units): unknown {
	const { weight } = dimensionOf(item);
	const least = units.weight_unit === 'g' ? MIN_GRAMS : Number.MIN_VALUE;
	return (asNumber(weight) ?? least) < least ? undefined : weight;
}

function readLine(item: Json, units: Units): StoreLine {
	const line = { name: item.name, sku: item.refId };
	const sizes = dimensionOf(item);
	const isPlaceholder = ['length', 'width', 'height'].every((key) => asNumber(sizes[key]) === 1);
	const measures = { ...(!isPlaceholder && sizes), weight: weightOf(item, units) };
	return {
		...line,
		quantity: asNumber(item.quantity),
		productId: item.id,
		price: money(item.sellingPrice ?? item.price),
		measure: () => inUnits(measures, units, labelOf(line)),
	};
}

/** A line's row of `logisticsInfo`. Some stores make their pickup a delivery that is only named so. */
function isPickup(row: Json, shipping: Json, version: number): boolean {
	const addresses = asRows([shipping.address, shipping.selectedAddresses].flat());
	const address = addresses.find(({ addressId }) => !row.addressId || addressId === row.addressId);
	return (
		[row.deliveryChannel, row.selectedDeliveryChannel].includes('pickup-in-point') ||
		address?.addressType === 'pickup' ||
		collectedAt(row.selectedSla, version) === 'store'
	);
}

export const vtex: Store = {
	name: 'VTEX',
	key: 'vtex',
	attributeSources: 'clientProfileData',

	recognises: (order) =>
		'orderId' in order && 'shippingData' in order && Array.isArray(order.items),

	read(order, { version, envelope }) {
		const [client, shipping] = [order.clientProfileData, order.shippingData].map(asJson);
		const logistics = asRows(shipping.logisticsInfo);
		const pickups = logistics.filter((row) => isPickup(row, shipping, version));
		const deliveries = logistics.filter((row) => !pickups.includes(row));
		const pickedUp = new Set(pickups.map((row) => asNumber(row.itemIndex)));
		const addressIds = new Set(deliveries.map(({ addressId }) => addressId).filter(Boolean));
		// With a pickup among the lines, the order's first address can be the pickup point's.
		const address =
			asRows(shipping.selectedAddresses).find(({ addressId }) => addressIds.has(addressId)) ??
			asJson(shipping.address);
		const isElsewhere = address.addressId && addressIds.size && !addressIds.has(address.addressId);

		const meaning = meaningOf(order.status, STATUSES);
		const packages = asRows(valueAt(order, 'packageAttachment.packages')).filter(
			({ type }) => type !== 'Input',
		);
		// 'Ship Completed Orders' is for stores that invoice first and ship afterwards.
		const gone = packages.filter((one) => meaning !== 'completed' || one.trackingNumber);
		const invoiced = totalsBy(
			meaning === 'completed' ? [] : gone.flatMap(({ items }) => asRows(items)),
			(item) => item.itemIndex,
		);
		const units = {
			weight_unit: envelope.weight_unit ?? 'g',
			dimension_unit: envelope.dimension_unit ?? 'cm',
		};
		const lines = asRows(order.items).map((item, index) => {
			const line = readLine(item, units);
			const quantity = line.quantity && line.quantity - (invoiced.get(String(index)) ?? 0);
			const isLeft = deliveries.length > 0 && pickedUp.has(index);
			return { ...line, quantity, leftOut: isLeft ? 'it is for pickup' : undefined };
		});
		const payments = asRows(valueAt(order, 'paymentData.transactions')).flatMap((one) =>
			asRows(one.payments),
		);
		const shippingTotal = asRows(order.totals).find(({ id }) => id === 'Shipping');

		return {
			id: asText(order.orderId),
			number: asText(order.orderId),
			country: COUNTRIES.get(asText(address.country)) ?? asText(address.country),
			values: {
				recipientName: firstFilled(
					address.receiverName,
					joinFilled([client.firstName, client.lastName], ' '),
					client.corporateName,
				),
				street: address.street,
				streetNumber: address.number,
				streetExtras: address.complement,
				city: address.city,
				state: address.state,
				zipcode: address.postalCode,
				createdAt: order.creationDate,
				totalAmount: money(order.value),
				paidAmount: meaning === 'unpaid' ? 0 : money(order.value),
				shippingPaidAmount: money(shippingTotal?.value),
				currency: valueAt(order, 'storePreferencesData.currencyCode'),
			},
			phones: [client.phone, client.corporatePhone],
			emails: [client.email],
			awaitedPayment:
				order.status === 'payment-pending' ? payments.map((one) => one.paymentSystemName) : [],
			district: address.neighborhood,
			directions: [address.reference],
			locations: deliveries.flatMap((row) => asRows(row.deliveryIds)).map((one) => one.warehouseId),
			lines,
			attributes: ['document', 'corporateDocument'].map((name) => ({ name, value: client[name] })),
			rates: Array.isArray(shipping.logisticsInfo)
				? (deliveries.length ? deliveries : pickups).map((row) => ({
						title: row.selectedSla,
						app: valueAt(row, 'deliveryIds.0.courierName'),
					}))
				: undefined,
			findings: [
				...statusFindings('status', order.status, STATUSES),
				...findingsIf([
					[
						!deliveries.length && (pickups.length || address.addressType === 'pickup'),
						'pickup',
						'shippingData has no delivery',
					],
					[
						addressIds.size > 1 || isElsewhere,
						'severalPlaces',
						'its lines have different addresses',
					],
					[gone.length, 'shippedElsewhere', 'packageAttachment lists a package'],
				]),
			],
			warnings: [
				asRows(valueAt(order, 'changesAttachment.changesData')).length &&
					'The order was edited in VTEX. Check that the lines shipped are the edited ones.',
				asRows(order.items).some((item) => !weightOf(item, units)) &&
					`A line has no weight, or one under ${MIN_GRAMS} g, which was not used. If the store weighs in kilograms, give weight_unit beside the order.`,
			].flatMap((warning) => warning || []),
		};
	},
};
