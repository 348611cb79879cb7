import { currencyDoubts, placeDoubts } from '../../shipping/doubts';
import { destinationOf } from '../../shipping/particulars';
import { Sale } from '../../shipping/sale';
import { currencyIn } from '../../values/currencies';
import { HOLD_CODES, type HoldCode, usualHolds } from '../../values/errorCodes';
import { type Finding, judge } from '../../values/findings';
import { asText, type Json } from '../../values/json';
import { readChoice, readList } from '../../values/text';
import type { Item } from '../item';

const LABEL = "'Hold For'";

/** Version 1 holds for nothing unasked, so that saved workflows ship what they shipped. */
function chosenHolds({ options, node }: Item): HoldCode[] {
	// An expression that gives nothing must not switch the holds off. An empty list does.
	const entries = readList(options.holdFor, LABEL);
	const isEmptyList = Array.isArray(options.holdFor) && !options.holdFor.length;
	if (!entries.length && !isEmptyList) return usualHolds(node.typeVersion);
	return entries.flatMap((entry) => readChoice(entry, LABEL, HOLD_CODES) ?? []);
}

export const holdsFor = (item: Item): HoldCode[] =>
	chosenHolds(item).filter((code) => !item.released.includes(code));

/** Judges the item's own values, whether the node builds the body or takes it as it is. */
export function checkInput(item: Item, input: Sale | Json): string[] {
	item.externalId = input instanceof Sale ? input.externalId : asText(input.external_id);
	if (input instanceof Sale) return check(item, input.findings);
	const to = destinationOf(input);
	const { country } = item.client;
	const amounts = input.declared_value ?? input.currency;
	return check(item, [
		...(to.point_id || to.id ? [] : placeDoubts(to, country)),
		...currencyDoubts([["The amount in 'Body'", currencyIn(amounts)]], country),
	]);
}

export const check = (item: Item, findings: Finding[]): string[] => judge(findings, holdsFor(item));
