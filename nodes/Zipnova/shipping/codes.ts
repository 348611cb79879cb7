/** Zipnova's status codes, with names in plain words. Other codes pass through. */
export const STATUSES = {
	new: 'Processing (or Held for Lack of Balance)',
	documentation_ready: 'Label Ready',
	ready_to_ship: 'Ready to Ship',
	cancelled: 'Cancelled',
	expired: 'Expired Before Dispatch',
	shipped: 'Left the Origin',
	admitted: 'Handed In at a Branch',
	in_transit_to_crossdock: 'On the Way to the Hub',
	xd_pending: 'At the Hub, Not Checked In',
	crossdock: 'In the Hub',
	in_transit_to_carrier: 'On the Way to the Carrier',
	received_by_carrier: 'With the Carrier',
	rejected: 'Refused by the Carrier',
	reshipped: 'Continued as a New Shipment',
	in_transit: 'On the Way to the Recipient',
	out_for_delivery: 'Out for Delivery',
	delivery_attempt: 'Delivery Attempted',
	available_for_pickup: 'Waiting at the Pickup Point',
	delivered: 'Delivered',
	delivered_with_damage: 'Delivered With Damage',
	not_delivered: 'Not Delivered',
	lost_in_carrier: 'Lost by the Carrier',
	lost: 'Lost',
	in_carrier_ready_to_return: 'With the Carrier, Waiting to Go Back',
	generated_return: 'Going Back as a New Shipment',
	return_xd_pending: 'Return at the Hub, Not Checked In',
	on_hold_crossdock: 'Held at the Hub for Return',
	in_transit_to_seller: 'On the Way Back to the Sender',
	returned_to_seller: 'Returned to the Sender',
};

/** Those that a seller with its own fleet may set. */
export const SETTABLE_STATUSES: Array<keyof typeof STATUSES> = [
	'ready_to_ship',
	'cancelled',
	'shipped',
	'in_transit_to_carrier',
	'received_by_carrier',
	'in_transit',
	'delivered',
	'not_delivered',
];

/** Reasons for `not_delivered`. */
export const SUBSTATUSES = {
	client_not_in_address: 'Recipient Absent',
	client_rejected_shipment: 'Recipient Refused',
	bad_address: 'Wrong Address',
	inaccessible: 'No Access',
	danger_zone: 'Unsafe Area',
	exhausted_delivery_attempts: 'No Attempts Left',
	missing_documentation: 'Papers Missing',
	partial_damage: 'Partly Damaged',
	total_damage: 'Wholly Damaged',
	partial_loss: 'Partly Lost',
	total_loss: 'Wholly Lost',
	carrier_error: 'Caused by the Carrier',
	others: 'Other',
};

export const CLASSIFICATIONS = {
	1: 'General',
	2: 'Mattresses',
	3: 'Sinks',
	4: 'Ceramic Tiles',
	5: 'Large Appliances',
	6: 'Glass',
	7: 'Corrosives',
	8: 'Motorcycles',
};
