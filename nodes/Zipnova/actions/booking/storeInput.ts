import { type ContentRules, readLines } from '../../shipping/contents';
import type { SaleRules } from '../../shipping/sale';
import { saleFromStore } from '../../stores';
import { sheetNotes } from '../../stores/plainOrder';
import type { StoreSale } from '../../stores/storeSale';
import { readJson, readRows } from '../../values/json';
import { readList, readText } from '../../values/text';
import type { Item } from '../item';

export function readStoreOrder(item: Item, rules: SaleRules, content: ContentRules): StoreSale {
	const { options } = item;
	const { itemsJson, ...overrides } = item.collection('overrides');
	const linesLabel = "'Items (JSON)'";
	const overridesLines = readRows(itemsJson, linesLabel).length > 0;
	const settings = {
		shipUnpaid: item.optionFlag('shipUnpaid', "'Ship Unpaid Orders'"),
		shipCashOnDelivery: item.optionFlag('shipCashOnDelivery', "'Ship Cash on Delivery'"),
		shipCompleted: item.optionFlag('shipCompleted', "'Ship Completed Orders'"),
		readyStatuses: readList(options.readyStatuses, "'Ready Statuses'"),
		shippingMethods: readList(options.shippingMethods, "'Shipping Methods'"),
		externalIdPrefix: readText(options.externalIdPrefix, "'External ID Prefix'"),
		documentField: readText(options.documentField, "'Document Field'"),
		fallbacks: {
			recipientDocument: readText(options.fallbackDocument, "'Fallback Document'"),
			recipientEmail: readText(options.fallbackEmail, "'Fallback Email'"),
			recipientPhone: readText(options.fallbackPhone, "'Fallback Phone'"),
		},
		defaults: content.defaults,
		overrides: { ...overrides, destinationId: options.destinationId },
		lines: overridesLines ? readLines(itemsJson, linesLabel, content) : undefined,
	};
	const order = readJson(item.parameter('storeOrder'), "'Store Order'");
	const sheet = sheetNotes(order);
	item.where = sheet.where;
	return saleFromStore(order, { ...settings, sheet }, rules);
}
