import { placeWarnings } from '../../address/places';
import { contentFields, packingOption } from '../../forms/contentFields';
import { optionalField, simplifyField, switchField } from '../../forms/fields';
import { accountField, originField } from '../../forms/locators';
import {
	logisticTypeField,
	quoteSortField,
	rateLimitOptions,
	serviceTypeField,
} from '../../forms/rateFields';
import {
	declaredValueField,
	placeOverrides,
	saleFields,
	streetField,
	streetNumberField,
	townFields,
	zipcodeField,
} from '../../forms/saleFields';
import { forBuiltBody, localityOption, saleOptions } from '../../forms/saleOptions';
import { originForQuote } from '../../records/origins';
import { quoteBody } from '../../shipping/bodies';
import { Sale } from '../../shipping/sale';
import { judge } from '../../values/findings';
import { asJson, type Json, withoutBlanks } from '../../values/json';
import { readText } from '../../values/text';
import { emptySettings } from '../booking/emptySettings';
import { packingOf, readInput } from '../booking/input';
import { rateItems, rateSettingsOf, requestQuote, sortByOf } from '../booking/quotes';
import type { Item } from '../item';
import type { Operation } from '../operation';
import { senderOf } from '../targets';

function quoteSettings(item: Item, sortBy?: string): Json {
	const { options } = item;
	const wantsDropoffPoints = item.optionFlag('includeDropoffPoints', "'Include Drop-Off Points'");
	return withoutBlanks({
		service_type: readText(options.serviceType, "'Service Type'"),
		logistic_type: readText(options.logisticType, "'Logistic Type'"),
		sort_by: sortBy,
		avoid_rules: item.optionFlag('avoidRules', "'Skip Account Rules'") || undefined,
		include_dropoff_points: wantsDropoffPoints ? 1 : undefined,
	});
}

export const quote: Operation = {
	name: 'Quote',
	value: 'quote',
	action: 'Quote shipment',
	description:
		'Get the price and delivery date of every bookable rate. It is free. Weights are in grams, sizes in centimetres.',
	fields: [
		...saleFields(
			[
				...townFields,
				zipcodeField,
				declaredValueField,
				...contentFields('shipment'),
				optionalField(streetField, 'to quote for the city alone'),
				streetNumberField,
			],
			[...placeOverrides, declaredValueField],
		),
		accountField,
		originField,
		simplifyField,
	],
	options: [
		...saleOptions,
		...rateLimitOptions,
		...forBuiltBody([
			packingOption,
			localityOption,
			{ ...serviceTypeField, description: 'Quote only this service' },
			{
				...logisticTypeField,
				description: 'Quote only this way for the parcel to leave the seller',
			},
			switchField(
				'Skip Account Rules',
				'avoidRules',
				"Whether to ignore the account's business rules",
			),
			switchField(
				'Include Drop-Off Points',
				'includeDropoffPoints',
				"Whether to add places near the origin that take the parcel. They show with 'Simplify' off.",
			),
		]),
	],
	sort: [quoteSortField],

	async run(item) {
		const input = readInput(item, 'quote');
		const warnings = input instanceof Sale ? [...judge(input.findings, []), ...input.warnings] : [];
		const body = input instanceof Sale ? quoteBody(input, packingOf(item)) : input;
		const sortBy = sortByOf(item.collection('sort'), 'cost');
		const ranking = sortBy === 'cost' ? ('cheapest' as const) : undefined;
		const settings = quoteSettings(item, ranking ? undefined : sortBy);
		const rateSettings = { ...rateSettingsOf(item), ranking };

		const sender = await senderOf(item, body, originForQuote);
		const answer = await requestQuote(item, '/shipments/quote', {
			...settings,
			...body,
			...sender,
		});
		return rateItems(item, answer, rateSettings, [
			...warnings,
			...judge(emptySettings(item), []),
			...placeWarnings(asJson(body.destination), asJson(answer.destination), item.client.country),
		]);
	},
};
